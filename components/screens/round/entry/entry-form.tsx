"use client";

import { type FormEvent, type ReactElement, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { enterMovesOn, goTo } from "./focus";

interface Doubt {
  about?: string;
  text: string;
}

interface EntryFormProps {
  /** The button's words. */
  submit: string;
  /** How far along it is: "3 of 7 read". */
  progress: string;
  /** Why it cannot be saved yet. */
  problem?: string;
  doubts: Doubt[];
  onSave: () => void;
  /** Given whether saving has been tried, as a half-typed form is not yet at fault. */
  children: (tried: boolean) => ReactNode;
}

/** What readings and surveys share: Enter moves on, a fault stops the save, a doubt asks once. */
export function EntryForm(props: EntryFormProps): ReactElement {
  const { submit, progress, problem, doubts, onSave, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const [tried, setTried] = useState(false);
  const [asking, setAsking] = useState(false);

  function save(): void {
    setAsking(false);
    setTried(false);
    if (!problem) onSave();
  }

  function attempt(event: FormEvent): void {
    event.preventDefault();
    if (!problem) return doubts.length > 0 ? setAsking(true) : save();
    setTried(true);
    requestAnimationFrame(() => goTo(form.current?.querySelector("[aria-invalid=true]")));
  }

  return (
    <form
      ref={form}
      noValidate
      onSubmit={attempt}
      onKeyDown={enterMovesOn}
      className="space-y-3 **:scroll-my-20"
    >
      {children(tried)}
      <div className="sticky bottom-0 z-10 flex items-center gap-3 rounded-xl border bg-surface p-2 pl-4 shadow-lg">
        <div className="min-w-0 flex-1">
          {tried && problem ? (
            <span role="alert" className="font-medium text-alarm">
              {problem}
            </span>
          ) : (
            <span className="text-muted">{progress}</span>
          )}
        </div>
        <Button type="submit" variant="primary" size="lg">
          {submit}
        </Button>
      </div>
      <Dialog
        open={asking}
        onClose={() => setAsking(false)}
        title="Is this right?"
        actions={
          <>
            <Button size="lg" className="grow" onClick={() => setAsking(false)}>
              Go back
            </Button>
            <Button size="lg" className="grow" variant="primary" onClick={save}>
              Save anyway
            </Button>
          </>
        }
      >
        <ul className="space-y-3 text-base">
          {doubts.map(({ about, text }) => (
            <li key={`${about} ${text}`}>
              <div className="font-semibold">{about}</div>
              {text}
            </li>
          ))}
        </ul>
      </Dialog>
    </form>
  );
}
