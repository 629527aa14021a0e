// Header settings for the common hosts, written into dist/ from the one definition.
// logdrop.html gets no policy from the host: it carries its own, which allows its inline script.

import { contentPolicy, siteHeaders } from "./headers.js";

const POLICY = "Content-Security-Policy";
const others = Object.entries(siteHeaders).filter(([name]) => name !== POLICY);
const lasting = "public, max-age=31536000, immutable";

/** @param {(name: string, value: string) => string} line */
const lines = (line) => others.map(([name, value]) => line(name, value)).join("\n");

const netlify = `# Netlify and Cloudflare Pages
/*
${lines((name, value) => `  ${name}: ${value}`)}
${["/", "/index.html", "/sw.js", "/assets/*"].map((path) => `${path}\n  ${POLICY}: ${contentPolicy}`).join("\n")}
  Cache-Control: ${lasting}
`;

const apache = `AddType application/wasm .wasm
AddType application/manifest+json .webmanifest
<IfModule mod_headers.c>
${lines((name, value) => `  Header set ${name} "${value}"`)}
  Header set ${POLICY} "${contentPolicy}"
  <Files "logdrop.html">
    Header unset ${POLICY}
  </Files>
</IfModule>
`;

const nginx = `# Include this in the server or location block that serves logdrop.
set $logdrop_policy "${contentPolicy}";
if ($uri ~ /logdrop\\.html$) {
  set $logdrop_policy "";
}
add_header ${POLICY} $logdrop_policy;
${lines((name, value) => `add_header ${name} "${value}";`)}
`;

const caddy = `# Import this in the site block that serves logdrop.
@logdrop_site not path */logdrop.html
header @logdrop_site ${POLICY} "${contentPolicy}"
${lines((name, value) => `header ${name} "${value}"`)}
`;

const vercel = {
  headers: [
    { source: "/(.*)", headers: others.map(([key, value]) => ({ key, value })) },
    { source: "/((?!logdrop\\.html$).*)", headers: [{ key: POLICY, value: contentPolicy }] },
    { source: "/assets/(.*)", headers: [{ key: "Cache-Control", value: lasting }] },
  ],
};

export const hostFiles = {
  _headers: netlify,
  ".htaccess": apache,
  "vercel.json": `${JSON.stringify(vercel, null, 2)}\n`,
  "hosts/nginx.conf": nginx,
  "hosts/Caddyfile": caddy,
  // Without it, GitHub Pages drops the files whose names begin with an underscore.
  ".nojekyll": "",
};
