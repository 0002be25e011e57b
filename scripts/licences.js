import { readdirSync, readFileSync } from 'node:fs';

/** The licence texts of these packages, which a bundle that holds them must carry. */
export function licencesOf(packages) {
  const textOf = (name) => {
    const folder = `node_modules/${name}`;
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (file) return readFileSync(`${folder}/${file}`, 'utf8');
    // fft.js has its licence at the end of its README.
    const [, inReadme] = readFileSync(`${folder}/README.md`, 'utf8').split(/^#+ LICENSE$/m);
    if (inReadme) return inReadme;
    // react-compiler-runtime has only the notice at the head of its script.
    const { main, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `${/Copyright.*/.exec(readFileSync(`${folder}/${main}`, 'utf8'))[0]}\nLicence: ${license}`;
  };
  // A page turns CR LF into LF, which would change a script's hash.
  return packages.map((name) => `${name}\n\n${textOf(name).trim().replaceAll('\r', '')}`).join('\n\n');
}

/** The packages that went into a bundle, from esbuild's account of it. */
export function packagesIn({ inputs }) {
  return [
    ...new Set(Object.keys(inputs).flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [])),
  ];
}
