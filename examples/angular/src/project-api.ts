import { HttpClient, type HttpInterceptorFn } from '@angular/common/http';
import { Injectable, inject } from '@angular/core';
import type { Remote } from 'intent-sync';
import { BehaviorSubject, Observable } from 'rxjs';

export const defaults = {
  general: { name: '', domain: '', retentionDays: 30 },
  notify: { email: { mentions: false, digest: false }, push: { mentions: false, digest: false } },
  revision: 0,
};

type Settings = typeof defaults;

/** The server takes a write only with this header, as a guard against forged requests. */
export const markRequests: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setHeaders: { 'X-Requested-With': 'XMLHttpRequest' } }));

@Injectable({ providedIn: 'root' })
export class ProjectApi {
  private readonly http = inject(HttpClient);

  settings(id: string): Remote<Settings> {
    const url = `/api/projects/${encodeURIComponent(id)}/settings`;
    const connected$ = new BehaviorSubject(false);
    return {
      sends: 'leaves',
      load: () => this.http.get<Settings>(url),
      save: ({ changes }) => this.http.patch<Settings>(url, changes),
      connected$,
      changes$: new Observable((subscriber) => {
        const source = new EventSource(`${url}/events`);
        source.onopen = () => connected$.next(true);
        source.onmessage = ({ data }) => subscriber.next(JSON.parse(data));
        source.onerror = (error) => subscriber.error(error);
        return () => {
          source.close();
          connected$.next(false);
        };
      }),
    };
  }
}
