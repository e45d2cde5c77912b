import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav aria-label="Projects">
      <a routerLink="/projects/apollo/settings" routerLinkActive ariaCurrentWhenActive="page"
        >Apollo</a
      >
      <a routerLink="/projects/gemini/settings" routerLinkActive ariaCurrentWhenActive="page"
        >Gemini</a
      >
    </nav>
    <main><router-outlet /></main>
  `,
})
export class App {}
