// What a reader has before opening the manual, for each row of its set-up table: packages, which are
// the registry's newest unless the toolchain itself names a version, and files.
const json = (value) => JSON.stringify(value);

const NATIVE = {
  imports: "const { Vibration } = require('react-native');",
  own: 'Vibration.vibrate.resolveWith([{ args: [5], expectCalls: 1 }]); Vibration.vibrate(5);',
};
const babelWith = (...presets) => ({ 'babel.config.js': `module.exports = ${json({ presets })};` });
const EXPO = { ...NATIVE, files: babelWith('babel-preset-expo') };

/** `own` is a statement that needs the toolchain, and `then` a command that finishes its install. */
module.exports = {
  'plain Jest': {},
  jsdom: { packages: 'jest-environment-jsdom', own: "expect(document.title).toBe('');" },
  'ts-jest': {
    followsTypeScriptGuide: true,
    extension: 'ts',
    own: 'expect(process.pid as number).toBeTruthy();',
  },
  swc: {
    packages: '@swc/core @swc/jest',
    extension: 'ts',
    own: 'expect(1 as number).toBe(1);',
  },
  Babel: {
    // babel-jest is built on Babel 7.
    packages: '@babel/core@7 @babel/preset-env@7 @babel/preset-typescript@7',
    files: babelWith(
      ['@babel/preset-env', { targets: { node: 'current' } }],
      '@babel/preset-typescript',
    ),
    extension: 'ts',
    own: 'expect(1 as number).toBe(1);',
  },
  'next/jest': {
    packages: 'next react react-dom jest-environment-jsdom',
    files: { 'app/page.js': 'export default function Page() { return <p />; }' },
    imports: "import Page from './app/page';",
    own: "expect(Page().type).toBe('p');",
  },
  'jest-expo': {
    ...EXPO,
    packages: 'expo@$(npm view jest-expo version | cut -d. -f1)',
    then: 'node install-for-expo.js',
    files: {
      ...EXPO.files,
      // As `expo install` does, without asking Expo's server.
      'install-for-expo.js': `const versions = require('expo/bundledNativeModules.json');
        const [major] = require('expo/package.json').version.split('.');
        const names = ['react', 'react-native'].map((it) => it + '@' + versions[it]);
        require('child_process').execFileSync('npm', ['install', 'babel-preset-expo@' + major, 'jest-expo@' + major, 'jest@29', ...names]);`,
    },
  },
  'React Native': {
    ...NATIVE,
    packages: 'react-native @react-native/jest-preset @react-native/babel-preset jest@29',
    files: babelWith('module:@react-native/babel-preset'),
  },
  'jest-preset-angular': {
    packages:
      'jest-preset-angular jest-environment-jsdom zone.js @types/jest @angular/core @angular/common ' +
      '@angular/compiler @angular/compiler-cli @angular/platform-browser',
    files: {
      'setup-jest.ts':
        "import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone'; setupZoneTestEnv();",
      'tsconfig.spec.json': json({
        compilerOptions: {
          ...{ module: 'preserve', target: 'es2022', skipLibCheck: true, strict: true },
          types: ['jest', 'jest-environment-resolve-with'],
        },
      }),
    },
    extension: 'ts',
    imports: "import { fakeAsync, tick } from '@angular/core/testing';",
    own: 'fakeAsync(() => { const done = jest.fn(); jest.fn().resolveWith([{ yieldsAsync: [1] }])(done); tick(); expect(done).toHaveBeenCalled(); })();',
  },
  Vue: {
    packages: 'vue @vue/test-utils jest-environment-jsdom',
    imports: "const { mount } = require('@vue/test-utils');",
    own: "expect(mount({ template: '<p>tea</p>' }).text()).toBe('tea');",
  },
  'jest-fixed-jsdom': {
    packages: 'jest-fixed-jsdom jest-environment-jsdom',
    own: "expect([typeof document, typeof fetch]).toEqual(['object', 'function']);",
  },
  Stryker: { packages: '@stryker-mutator/core @stryker-mutator/jest-runner' },
};
