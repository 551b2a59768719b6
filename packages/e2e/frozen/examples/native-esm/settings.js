import { readFile } from 'node:fs/promises';

async function readIfPresent(path) {
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch (error) {
    if (error.code === 'ENOENT') return {};
    throw error;
  }
}

/** The shared settings, with those of one stage on top. */
export async function loadSettings(stage) {
  return {
    ...(await readIfPresent('settings.json')),
    ...(await readIfPresent(`settings.${stage}.json`)),
  };
}
