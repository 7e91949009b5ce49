import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../files.mjs';
import { run } from '../run.mjs';
import { controlFields } from './control.mjs';
import { layOutPrefix } from './prefix.mjs';

/** The quickest. */
const GZIP_LEVEL = 1;

/** Packs the app's folder as a tar.gz, and as a .deb where there is dpkg-deb. Returns their paths. */
export async function buildArchives(app, runtime, output) {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const stage = mkdtempSync(join(output, 'stage-'));
  try {
    const bytes = layOutPrefix(join(stage, 'usr'), app, { testBuild: runtime.fallback });
    const name = `pianola-${manifest.version}${runtime.fallback ? '-testbuild' : ''}-linux-${process.arch}`;
    const jobs = [buildTarball(stage, name, output)];
    if (spawnSync('dpkg-deb', ['--version']).error) console.error('There is no dpkg-deb, so no .deb is made.');
    else jobs.push(buildDeb(stage, controlFields(manifest, runtime, bytes), output));
    await Promise.allSettled(jobs);
    return await Promise.all(jobs);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

function buildTarball(stage, name, output) {
  return pack(join(output, `${name}.tar.gz`), 'tar', (file) => [
    '--create',
    `--file=${file}`,
    `--use-compress-program=gzip -${GZIP_LEVEL}`,
    '--sort=name',
    '--owner=root:0',
    '--group=root:0',
    `--transform=s/^usr/${name}/S`,
    `--directory=${stage}`,
    'usr',
  ]);
}

function buildDeb(stage, fields, output) {
  const folder = join(stage, 'DEBIAN');
  mkdirSync(folder);
  for (const path of [stage, folder]) chmodSync(path, 0o755);
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\n`);
  writeFileSync(join(folder, 'control'), lines.join(''));
  // It needs no scripts: dpkg's triggers renew the caches of menus, file types and icons.
  const target = join(output, `${fields.Package}_${fields.Version}_${fields.Architecture}.deb`);
  const flags = ['--root-owner-group', '-Zgzip', `-z${GZIP_LEVEL}`];
  return pack(target, 'dpkg-deb', (file) => [...flags, '--build', stage, file]);
}

/** An archive takes its name only once it is whole. */
async function pack(target, program, argumentsFor) {
  const partial = `${target}.partial`;
  const code = await run(program, argumentsFor(partial), { stdio: ['ignore', 'ignore', 'inherit'] });
  if (code !== 0) {
    rmSync(partial, { force: true });
    throw new Error(`${program} failed with exit code ${code}.`);
  }
  renameSync(partial, target);
  return target;
}
