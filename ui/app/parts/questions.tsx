/// <reference lib="dom" />

/** Asks the rider before something is deleted, or for a new name. */

import { type Signal, signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Button } from "./controls.tsx";
import { Callout } from "./layout.tsx";
import { Modal } from "./modal.tsx";
import { messageOf } from "./notices.tsx";

export interface Question {
  title: string;
  text: string;
  /** On the button that goes ahead. */
  verb: string;
  /** Asks for a name, starting from this one. A question without it warns of a loss. */
  name?: string;
  /** If it is not a name that is asked for. */
  nameLabel?: string;
  /** A second text to ask for, which may stay empty. */
  detail?: { label: string; value: string };
  /** If it throws, the question stays open and shows why. */
  act(name: string, detail: string): Promise<void>;
  /** Called when it goes, whichever way. */
  onClose?(): void;
}

const open = signal<Question | undefined>(undefined);

export function ask(question: Question): void {
  open.peek()?.onClose?.();
  open.value = question;
}

/** For work that is under way, and waits for the answer. */
export function agrees(question: Pick<Question, "title" | "text" | "verb">): Promise<boolean> {
  return new Promise((resolve) => {
    ask({ ...question, act: () => Promise.resolve(resolve(true)), onClose: () => resolve(false) });
  });
}

interface TextFieldProps {
  label: string;
  text: Signal<string>;
  isRequired?: boolean;
}

function TextField({ label, text, isRequired }: TextFieldProps): JSX.Element {
  return (
    <label class="text-field">
      {label}
      <input
        type="text"
        required={isRequired}
        pattern={isRequired ? ".*\\S.*" : undefined}
        value={text}
        onInput={({ currentTarget }) => text.value = currentTarget.value}
      />
    </label>
  );
}

function QuestionForm({ question }: { question: Question }): JSX.Element {
  const name = useSignal(question.name ?? "");
  const detail = useSignal(question.detail?.value ?? "");
  const failure = useSignal("");
  const isBusy = useSignal(false);

  /** Slow work may end after the rider has gone on to another question. */
  function close(): void {
    if (open.peek() === question) open.value = undefined;
    question.onClose?.();
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (isBusy.value) return;
    isBusy.value = true;
    try {
      await question.act(name.value.trim(), detail.value.trim());
      close();
    } catch (error) {
      failure.value = messageOf(error);
    }
    isBusy.value = false;
  }

  return (
    <Modal class="question" label={question.title} onClose={close}>
      <form onSubmit={submit}>
        <h2>{question.title}</h2>
        <p>{question.text}</p>
        {question.name !== undefined && (
          <TextField label={question.nameLabel ?? "Name"} text={name} isRequired />
        )}
        {question.detail && <TextField label={question.detail.label} text={detail} />}
        {failure.value && <Callout tone="error">{failure}</Callout>}
        <div class="actions">
          <Button onClick={close}>Cancel</Button>
          <button
            type="submit"
            class={`button ${question.name === undefined ? "danger" : "primary"}`}
          >
            {question.verb}
          </button>
        </div>
      </form>
    </Modal>
  );
}

export function Questions(): JSX.Element | null {
  return open.value ? <QuestionForm key={open.value} question={open.value} /> : null;
}
