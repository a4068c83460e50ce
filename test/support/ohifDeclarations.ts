// What the plugin takes OHIF to have, read from its source, so that each new use is checked too.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import ts from 'typescript';

const DECLARATIONS = 'extension/src/ohif.ts';

/** A member's path from one of the declared types, and what `typeof` must give, if that is known. */
type Member = [path: string[], kind: string | null];

/** Every member of the named interfaces, and of the objects within them. */
export function declaredMembers(...names: string[]): Member[] {
  const program = ts.createProgram([DECLARATIONS], {
    strict: true,
    noResolve: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
  });
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(DECLARATIONS);
  const isOurs = (member: ts.Symbol) => member.declarations?.[0].getSourceFile() === file;
  const membersOf = (type: ts.Type, path: string[]): Member[] =>
    type
      .getProperties()
      .filter(isOurs)
      .flatMap(member => {
        const own = checker.getTypeOfSymbol(member).getNonNullableType();
        const here = [...path, member.name];
        if (own.getCallSignatures().length) return [[here, 'function']];
        return member.flags & ts.SymbolFlags.Optional
          ? []
          : [[here, null], ...membersOf(own, here)];
      });
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
  return names.flatMap(name =>
    membersOf(checker.getDeclaredTypeOfSymbol(exported.find(symbol => symbol.name === name)), [
      name,
    ])
  );
}

/** What the first groups of a pattern catch, anywhere in the extension and the mode. */
function namedInSource(pattern: RegExp): string[][] {
  return ['extension/src', 'mode/src']
    .flatMap(folder => readdirSync(folder, { recursive: true }).map(name => join(folder, name)))
    .filter(path => /(?<!\.test)\.tsx?$/.test(path))
    .flatMap(path =>
      [...readFileSync(path, 'utf8').matchAll(pattern)].map(match => match.slice(1))
    );
}

export function ohifInUse() {
  const events = namedInSource(/(\w+Service)\.EVENTS\.(\w+)/g).map(([service, event]): Member => [
    ['Ohif', 'servicesManager', 'services', service, 'EVENTS', event],
    'string',
  ]);
  return {
    members: [...declaredMembers('Ohif', 'DataSource', 'DisplaySet', 'Instance'), ...events],
    commands: namedInSource(/(?:runCommand\(|commandName:|commands:)\s*'(\w+)'/g).flat(),
    modules: namedInSource(/'(@ohif\/[\w-]+\.\w+Module\.\w+)'/g).flat(),
  };
}

/** Those that the viewer in the page lacks. It must have a study open, from a PACS. */
export function missingFromViewer(page: Page, inUse = ohifInUse()): Promise<string[]> {
  return page.evaluate(({ members, commands, modules }) => {
    const { ohif, services } = window.services.seedPlanService.session;
    const images = services.displaySetService
      .getActiveDisplaySets()
      .find(set => set.numImageFrames);
    const real = {
      Ohif: ohif,
      DataSource: ohif.extensionManager.getActiveDataSource()[0],
      DisplaySet: images,
      Instance: images.instances[0],
    };
    const isThere = ([path, kind]) => {
      const value = path.reduce((parent, key) => parent?.[key], real);
      return kind ? typeof value === kind : value !== undefined;
    };
    return [
      ...members.filter(member => !isThere(member)).map(([path]) => path.join('.')),
      ...commands.filter(name => !ohif.commandsManager.getCommand(name)),
      ...modules.filter(id => !ohif.extensionManager.getModuleEntry(id)),
    ];
  }, inUse);
}
