import { HttpClient } from '@angular/common/http';
import { Injectable, inject } from '@angular/core';
import { injectViewModel } from 'intent-sync/angular';
import { persist } from 'intent-sync/storage';
import { Observable } from 'rxjs';

const ADDRESS = '/api/settings';

const initial = {
  displayName: '',
  volume: 50,
  autoplay: false,
  captions: false,
  downloads: false,
  revision: 0,
};

type Message = Partial<typeof initial>;

@Injectable({ providedIn: 'root' })
export class Settings {
  private readonly http = inject(HttpClient);

  readonly vm = injectViewModel({
    initial,
    remote: {
      load: () => this.http.get<Message>(ADDRESS),
      save: ({ changes }) => this.http.patch<Message>(ADDRESS, changes),
      changes$: this.pushes(),
    },
    revision: (message) => message.revision,
    storage: persist('angular-settings'),
    debounceMs: 250,
  });

  /** After an error, the view-model subscribes again with back-off. */
  private pushes(): Observable<Message> {
    return new Observable((subscriber) => {
      const source = new EventSource(`${ADDRESS}/events`);
      // The server replays nothing, so a change from before this moment takes a load.
      source.onopen = () => this.vm.refresh();
      source.onmessage = ({ data }) => subscriber.next(JSON.parse(data));
      source.onerror = (error) => subscriber.error(error);
      return () => source.close();
    });
  }
}
