// Each proxy runs as one process that writes only to `folder`, with its defaults and `directives`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './processes';

export const nginx =
  (directives = () => '') =>
  (folder, port, upstream) => {
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; master_process off; pid nginx.pid; events {}
       http {
         access_log off; ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
         server {
           listen 127.0.0.1:${port};
           ${directives(upstream)}
           location / { proxy_pass ${upstream}; }
         }
       }`,
    );
    const command = ['/usr/sbin/nginx', '-e', 'stderr', '-p', folder, '-c', 'nginx.conf'];
    return run(command, { port, cwd: folder, needs: "Debian's nginx-light" });
  };

/** Compresses JSON with `mod_deflate`. */
export function apache(folder, port, upstream) {
  const modules = ['mpm_event', 'authz_core', 'filter', 'deflate', 'proxy', 'proxy_http'];
  writeFileSync(
    join(folder, 'apache.conf'),
    `${modules.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
     ServerName 127.0.0.1
     Listen 127.0.0.1:${port}
     DefaultRuntimeDir .
     PidFile apache.pid
     ErrorLog "|$cat >&2"
     AddOutputFilterByType DEFLATE application/json
     ProxyPass / ${upstream}/ retry=0`,
  );
  const command = ['/usr/sbin/apache2', '-X', '-d', folder, '-f', 'apache.conf'];
  return run(command, { port, cwd: folder, needs: "Debian's apache2-bin" });
}
