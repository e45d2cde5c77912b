// Makes <intent-toggle> known to React's JSX and Vue's templates. An app may have neither, so nothing
// here imports them: TypeScript ignores what a declaration file adds to a module that is not there.
// The tag is added with `extends`, so that an app's own declaration of it does not clash.
/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-empty-object-type,
   @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars -- as merging requires */
import type { IntentToggle } from './types.js';

type Settable =
  | 'checked'
  | 'disabled'
  | 'required'
  | 'busy'
  | 'hideLabel'
  | 'binding'
  | 'variant'
  | 'name'
  | 'value';

type Props = { [K in Settable]?: IntentToggle[K] | undefined } & {
  form?: string | undefined;
};

type LabelPosition = 'start' | 'end' | undefined;
type OnBeforeChange = ((event: CustomEvent<{ checked: boolean }>) => unknown) | undefined;

type ReactProps = Props & {
  'hide-label'?: boolean | '' | undefined;
  'label-position'?: LabelPosition;
  onbeforechange?: OnBeforeChange;
};

interface Tag<T> {
  'intent-toggle': T;
}

/** @ts-ignore React may be missing, or have no types. Only this kind of comment reaches the .d.ts. */
declare module 'react' {
  // These merge with React's own, and keep the names defined where it is missing.
  interface HTMLAttributes<T> {}
  interface RefAttributes<T> {}

  namespace JSX {
    interface IntrinsicElements extends Tag<
      HTMLAttributes<IntentToggle> & RefAttributes<IntentToggle> & ReactProps
    > {}
  }
}

/** Vue's checker turns `label-position` into camel case, and `v-model` into a prop and an event. */
type VueProps = Props & {
  labelPosition?: LabelPosition;
  type?: 'checkbox' | undefined;
  modelValue?: unknown;
  'onUpdate:modelValue'?: ((isOn: boolean) => unknown) | undefined;
  onBeforechange?: OnBeforeChange;
};

/** @ts-ignore The same goes for Vue. */
declare module 'vue' {
  // Vue's own lacks `slot`, which a description needs.
  interface HTMLAttributes extends Partial<Record<'slot', string | undefined>> {}
  interface GlobalComponents extends Tag<
    new () => IntentToggle & { $props: HTMLAttributes & VueProps }
  > {}
}
