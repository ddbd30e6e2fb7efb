import { clsx } from "clsx";
import { type ComponentProps, type ReactElement, type ReactNode, useId } from "react";

/** What every form control takes, besides its element's own attributes. */
export interface FieldProps {
  label: ReactNode;
  /** Keeps the label for screen readers only, as in a grid whose column heads say it. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: ReactNode;
  /** For the box around the label and the control. */
  className?: string;
}

interface ControlAttributes {
  id: string;
  "aria-describedby": string | undefined;
  "aria-invalid": true | undefined;
}

/** Text is 16 px on a touch screen, where anything smaller makes the page zoom on focus. */
export const CONTROL_CLASS = clsx(
  "block min-h-9 w-full min-w-0 rounded-lg border border-line-strong bg-surface px-2.5 py-1.5",
  "-outline-offset-1 placeholder:text-muted/80 disabled:bg-sunken disabled:text-muted",
  "aria-invalid:border-alarm-mark pointer-coarse:min-h-11 pointer-coarse:text-base",
);

/** Ties a label, a hint and an error to a control of your own. The controls below use it. */
export function Field({
  label,
  hideLabel,
  hint,
  error,
  className,
  id: givenId,
  children,
}: FieldProps & {
  id?: string;
  children: (attributes: ControlAttributes) => ReactNode;
}): ReactElement {
  const ownId = useId();
  const id = givenId ?? ownId;
  return (
    <div className={clsx("relative min-w-0", className)}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "mb-1 block font-medium"}>
        {label}
      </label>
      {children(controlAttributes(id, hint, error))}
      <Messages id={id} hint={hint} error={error} />
    </div>
  );
}

function controlAttributes(id: string, hint: ReactNode, error: ReactNode): ControlAttributes {
  return {
    id,
    "aria-describedby": hint || error ? `${id}-messages` : undefined,
    "aria-invalid": error ? true : undefined,
  };
}

function Messages({ id, hint, error }: { id: string } & Partial<FieldProps>): ReactNode {
  if (!hint && !error) return null;
  return (
    <div id={`${id}-messages`} className="mt-1 space-y-0.5 text-[0.8125rem]">
      {error && (
        <div role="alert" className="font-medium text-alarm">
          {error}
        </div>
      )}
      {hint && <div className="text-muted">{hint}</div>}
    </div>
  );
}

/** Parts the props meant for the `Field` from those meant for the element inside it. */
export function splitFieldProps<Props extends FieldProps & { id?: string }>({
  label,
  hideLabel,
  hint,
  error,
  className,
  id,
  ...rest
}: Props): [FieldProps & { id?: string }, Omit<Props, keyof FieldProps | "id">] {
  return [{ label, hideLabel, hint, error, className, id }, rest];
}

const FILE_CLASS =
  "file:mr-3 file:rounded-md file:bg-sunken file:px-2.5 file:py-1 file:font-medium";

/** A labelled `<input>` for text, dates or files. For numbers, see `NumberInput`. */
export function Input(props: FieldProps & ComponentProps<"input">): ReactElement {
  const [field, rest] = splitFieldProps(props);
  return (
    <Field {...field}>
      {(control) => <input className={clsx(CONTROL_CLASS, FILE_CLASS)} {...control} {...rest} />}
    </Field>
  );
}

/** A labelled `<select>`; its children are `<option>`s. */
export function Select(props: FieldProps & ComponentProps<"select">): ReactElement {
  const [field, rest] = splitFieldProps(props);
  return (
    <Field {...field}>
      {(control) => <select className={CONTROL_CLASS} {...control} {...rest} />}
    </Field>
  );
}

/** A labelled `<textarea>`. */
export function Textarea(props: FieldProps & ComponentProps<"textarea">): ReactElement {
  const [field, rest] = splitFieldProps(props);
  return (
    <Field {...field}>
      {(control) => <textarea rows={3} className={CONTROL_CLASS} {...control} {...rest} />}
    </Field>
  );
}

/** A checkbox, or a radio button with `type="radio"`, with its label beside it. */
export function Checkbox(props: FieldProps & ComponentProps<"input">): ReactElement {
  const [{ label, hideLabel, hint, error, className, id: givenId }, rest] = splitFieldProps(props);
  const ownId = useId();
  const id = givenId ?? ownId;
  return (
    <div className={clsx("relative min-w-0", className)}>
      <label className="flex w-fit cursor-pointer gap-2.5 py-1 pointer-coarse:py-2.5">
        <input
          type="checkbox"
          className="mt-0.5 size-4 shrink-0"
          {...controlAttributes(id, hint, error)}
          {...rest}
        />
        <span className={hideLabel ? "sr-only" : "min-w-0"}>{label}</span>
      </label>
      <div className="-mt-1 pl-6.5 empty:hidden">
        <Messages id={id} hint={hint} error={error} />
      </div>
    </div>
  );
}
