/* eslint-disable @typescript-eslint/no-require-imports -- The extension must load after its stand-ins. */
import { jest } from '@jest/globals';
import { data } from 'dcmjs';

// The extension's commands and state with no browser. Only what draws, and the CT's pixels, are stood in for.

/** Takes any call and any property, and does nothing. */
const inert = () =>
  new Proxy(function () {}, {
    get: (_target, key) => (key === 'then' || typeof key === 'symbol' ? undefined : inert()),
    apply: () => undefined,
  });
const inertBut = own => new Proxy(own, { get: (target, key) => target[key] ?? inert() });

const history = {
  done: [],
  undone: [],
  get size() {
    return 50;
  },
  set size(_size) {
    [history.done, history.undone] = [[], []];
  },
  push(memo) {
    history.done.push(memo);
    history.undone = [];
  },
  step(from, to) {
    const memo = from.pop();
    memo?.restoreMemo();
    if (memo) to.push(memo);
  },
};

/** What the stand-ins were asked, and what they give. */
export const outside = {
  workerTasks: [] as string[],
  downloads: new Map<string, Uint8Array | string>(),
  seedsOnCt: [] as number[][],
};

let tasks;
const runTask =
  name =>
  async (...args) => {
    outside.workerTasks.push(name);
    if (name !== 'findSeeds') return tasks[name](...args);
    const seeds = outside.seedsOnCt.map(positionMm => ({
      positionMm,
      axis: [0, 0, 1],
      oddness: 0,
    }));
    return { seeds, passedOver: [] };
  };

const SOURCE = '../../extension/src';
jest.doMock('@cornerstonejs/core', () =>
  inertBut({ utilities: inertBut({ HistoryMemo: { DefaultHistoryMemo: history } }) })
);
jest.doMock('@cornerstonejs/tools', () => inertBut({}));
jest.doMock('seed-plan-worker-source', () => '', { virtual: true });
jest.doMock('comlink', () => ({
  expose: exposed => (tasks = exposed),
  wrap: () => new Proxy({}, { get: (_target, name) => runTask(name) }),
  proxy: value => value,
  transfer: value => value,
}));
for (const drawing of ['navigate', 'pointer', 'imagePlanes'])
  jest.doMock(`${SOURCE}/viewport/${drawing}`, () => inertBut({}));
jest.doMock(`${SOURCE}/viewport/blankSlices`, () => ({
  showBlankSlicesIfNoImages: async () => {},
}));
jest.doMock(`${SOURCE}/contouring/strokes`, () => inertBut({}));
jest.doMock(`${SOURCE}/pacs/ctVolume`, () => ({
  stackOf: async () => ({ slices: [{ date: '20260401' }], warnings: [] }),
  fetchVolume: async () => ({ hu: new Int16Array() }),
}));
const keep = (name, content) => outside.downloads.set(name, content);
jest.doMock(`${SOURCE}/commands/download`, () => ({
  download: keep,
  downloadForPatient: (_session, name, content) => keep(name, content),
}));

function storage() {
  const items = new Map();
  return {
    getItem: key => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: key => items.delete(key),
  };
}

Object.assign(globalThis, {
  window: inertBut({}),
  navigator: { hardwareConcurrency: 2 },
  Worker: class {
    terminate() {}
  },
});

require(`${SOURCE}/worker/worker`);
const { getCommandsModule } = require(`${SOURCE}/commands`);
const { COMMAND_PREFIX, RT_HANDLER_ID } = require(`${SOURCE}/id`);
const { SeedPlanService } = require(`${SOURCE}/service/SeedPlanService`);

const naturalize = (bytes: Uint8Array) =>
  data.DicomMetaDictionary.naturalizeDataset(
    data.DicomMessage.readFile(Uint8Array.from(bytes).buffer).dict
  );

/** A browser tab on a study of local files. What it saves joins `files`. */
export class HeadlessViewer {
  readonly files = new Map<string, Uint8Array>();
  readonly notices: string[] = [];
  /** The titles of the questions that were asked. */
  readonly questions: string[] = [];
  agrees = true;
  private readonly service = new SeedPlanService();
  private readonly displaySets = [];
  private readonly running = new Set<unknown>();
  private readonly commands;
  private onAdded = () => {};

  constructor(files: Uint8Array[], settings = {}) {
    Object.assign(globalThis, { sessionStorage: storage(), localStorage: storage() });
    for (const bytes of files) this.list(naturalize(bytes), bytes);
    const dicomLoaderService = {
      getLocalData: async ({ instance }) =>
        Uint8Array.from(this.files.get(instance.SOPInstanceUID)).buffer,
    };
    const services = inertBut({
      seedPlanService: this.service,
      uiNotificationService: { show: ({ message }) => this.notices.push(message) },
      cornerstoneViewportService: inertBut({
        getViewportIds: () => [],
        subscribe: () => inert(),
      }),
      displaySetService: inertBut({
        getActiveDisplaySets: () => this.displaySets,
        makeDisplaySets: ([instance]) =>
          this.list(instance, this.session.files.get(instance.SOPInstanceUID)),
        subscribe: (_event, listener) => ((this.onAdded = listener), inert()),
      }),
    });
    const source = {
      retrieve: {},
      query: { series: { search: () => [{ modality: 'RTSTRUCT' }] } },
    };
    this.commands = getCommandsModule({
      servicesManager: { services },
      commandsManager: { runCommand: (name, options) => this.start(name, options) },
      extensionManager: {
        getActiveDataSource: () => [source],
        getModuleEntry: () => ({ exports: { dicomLoaderService } }),
      },
      appConfig: { seedPlan: { settings } },
    }).definitions;
    this.service.subscribe(() => this.answer());
  }

  get session() {
    return this.service.session;
  }

  /** Runs a command, and all that it sets off. Gives its error, or null. */
  async run(name: string, options = {}) {
    this.start(COMMAND_PREFIX + name, options);
    while (this.running.size) await Promise.all(this.running);
    return this.session?.state.messages.error ?? null;
  }

  /** Opens the study, or opens it again as a reload does. */
  async load() {
    await this.run('enter', { studyUids: [this.displaySets[0].StudyInstanceUID] });
    await this.run('refreshStudy');
    return this;
  }

  async download(name: string) {
    const error = await this.run('download', { name });
    if (error) throw new Error(error);
    return outside.downloads.get(name);
  }

  private list(instance, bytes: Uint8Array) {
    this.files.set(instance.SOPInstanceUID, bytes);
    this.displaySets.push({ ...instance, SOPClassHandlerId: RT_HANDLER_ID, instances: [instance] });
    this.onAdded();
  }

  private start(name: string, options) {
    if (name === 'undo') return history.step(history.done, history.undone);
    if (name === 'redo') return history.step(history.undone, history.done);
    const ending = Promise.resolve(this.commands[name]?.commandFn(options)).finally(() =>
      this.running.delete(ending)
    );
    this.running.add(ending);
  }

  private answer() {
    const question = this.session?.state.messages.question;
    if (!question) return;
    this.questions.push(question.title);
    this.start(`${COMMAND_PREFIX}answerQuestion`, { agrees: this.agrees });
  }
}
