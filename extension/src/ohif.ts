// OHIF ships no usable types. These declare only what we use.

import type { Types } from '@cornerstonejs/core';

/** A DICOM instance's metadata, by keyword. */
export interface Instance {
  [keyword: string]: unknown;
  SOPClassUID: string;
  SOPInstanceUID: string;
  SeriesInstanceUID: string;
  StudyInstanceUID: string;
  FrameOfReferenceUID?: string;
  wadoRoot?: string;
  imageId?: string;
}

export interface DisplaySet {
  [attribute: string]: unknown;
  displaySetInstanceUID: string;
  SeriesInstanceUID: string;
  StudyInstanceUID: string;
  SOPClassHandlerId: string;
  instances: Instance[];
  numImageFrames?: number;
  isReconstructable?: boolean;
}

export interface SeriesLoader {
  metadata: Partial<Record<string, unknown>>;
  start(): Promise<unknown>;
}

export interface DataSource {
  deleteStudyMetadataPromise?(key: string): void;
  retrieve: {
    /** The dicomweb-client of a DICOMweb source. */
    getWadoDicomWebClient?(): object | undefined;
    series: {
      /** A source that does not load lazily has loaded every series by then, and gives no list. */
      metadata(options: {
        StudyInstanceUID: string;
        returnPromises: true;
      }): Promise<SeriesLoader[] | object | undefined>;
    };
  };
  /** Frames count from 1. */
  getImageIdsForInstance(image: { instance: Instance; frame: number }): string;
  getConfig?(): { name?: string; wadoRoot?: string; qidoRoot?: string } | undefined;
  query: {
    series: { search(studyUid: string): Promise<{ modality: string }[]> | { modality: string }[] };
  };
  store: { dicom(bytes: ArrayBuffer, request: XMLHttpRequest): Promise<void> };
}

export interface Notification {
  title: string;
  message: string;
  type: 'success' | 'info' | 'warning' | 'error';
  duration?: number;
}

interface PubSub {
  EVENTS: Record<string, string>;
  subscribe(event: string, listener: () => void): { unsubscribe(): void };
}

export interface Services {
  cornerstoneCacheService: { stackImageIds: Map<string, string[]> };
  cornerstoneViewportService: PubSub & {
    destroy(): void;
    getViewportIds(): string[];
    getCornerstoneViewport(viewportId: string): Types.IStackViewport | Types.IVolumeViewport | null;
  };
  customizationService: {
    setCustomizations(customizations: Record<string, unknown>): void;
    getCustomization(id: string): unknown;
  };
  displaySetService: PubSub & {
    getActiveDisplaySets(): DisplaySet[];
    getDisplaySetByUID(uid: string): DisplaySet | undefined;
    addDisplaySets(displaySet: DisplaySet): void;
    makeDisplaySets(instances: Instance[]): void;
  };
  hangingProtocolService: { addProtocol(id: string, protocol: object): void };
  panelService: { activatePanel(panelId: string, evenIfFolded: boolean): void };
  toolbarService: {
    register(buttons: unknown[]): void;
    updateSection(section: string, buttonIds: string[]): void;
  };
  toolGroupService: {
    createToolGroupAndAddTools(id: string, tools: Record<string, unknown[]>): void;
    getActiveToolForViewport(viewportId: string): string | undefined;
    destroy(): void;
  };
  syncGroupService: { destroy(): void };
  uiNotificationService: { show(notification: Notification): void };
  userAuthenticationService: { getAuthorizationHeader(): Record<string, string> | undefined };
  viewportGridService: PubSub & {
    /** Null while every viewport is empty. */
    getActiveViewportId(): string | null;
    setActiveViewportId(viewportId: string): void;
    getState(): { layout: { numRows: number }; viewports: Map<string, unknown> };
    getDisplaySetsUIDsForViewport(viewportId: string): string[] | undefined;
  };
}

/** What OHIF hands to each module factory and life-cycle hook. */
export interface Ohif {
  servicesManager: {
    services: Services;
    registerService(registration: { name: string; create(): unknown }): void;
  };
  commandsManager: { runCommand(name: string, options?: object): unknown };
  extensionManager: { getActiveDataSource(): DataSource[]; getModuleEntry(id: string): unknown };
  appConfig: { seedPlan?: unknown };
}
