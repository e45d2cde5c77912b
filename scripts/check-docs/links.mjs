import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { marked } from 'marked';

const render = (page) => marked.parse(readFileSync(page, 'utf8'));

/** The anchors that GitHub gives a page's headings. A repeated heading gets a number. */
function anchorsOf(page) {
  const anchors = new Set();
  for (const [, html] of render(page).matchAll(/<h\d>(.*?)<\/h\d>/g)) {
    const slug = html
      .toLowerCase()
      .replace(/<.*?>|&#?\w+;|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let n = 1; anchors.has(anchor); n++) anchor = `${slug}-${n}`;
    anchors.add(anchor);
  }
  return anchors;
}

function faultOf(link, page) {
  const url = new URL(link, pathToFileURL(page));
  if (url.protocol !== 'file:') return undefined;
  const target = fileURLToPath(url);
  if (!existsSync(target)) return 'no such file';
  const anchor = target.endsWith('.md') && decodeURIComponent(url.hash.slice(1));
  return anchor && !anchorsOf(target).has(anchor) ? 'no such heading' : undefined;
}

/** The links and images of a page that name a file or heading which is not there. */
export function brokenLinks(page) {
  const lines = readFileSync(page, 'utf8').split('\n');
  const tags = render(page).matchAll(/<(?:a|img|source) [^>]*?(?:href|src|srcset)="([^"]*)"/g);
  return [...new Set(Array.from(tags, ([, link]) => link))].flatMap((link) => {
    const fault = faultOf(link, page);
    const line = lines.findIndex((text) => text.includes(link)) + 1;
    return fault ? `${page}:${line}: ${link}: ${fault}` : [];
  });
}
