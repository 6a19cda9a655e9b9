/// <reference lib="dom" />

/** Asks the rider before something is deleted, or for a new name. */

import { signal, useSignal } from "@preact/signals";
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
  /** If it throws, the question stays open and shows why. */
  act(name: string): Promise<void>;
}

const open = signal<Question | undefined>(undefined);

export function ask(question: Question): void {
  open.value = question;
}

function QuestionForm({ question }: { question: Question }): JSX.Element {
  const name = useSignal(question.name ?? "");
  const failure = useSignal("");
  const isBusy = useSignal(false);
  const close = (): undefined => open.value = undefined;

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (isBusy.value) return;
    isBusy.value = true;
    try {
      await question.act(name.value.trim());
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
          <input
            type="text"
            aria-label="New name"
            required
            pattern=".*\S.*"
            value={name}
            onInput={({ currentTarget }) => name.value = currentTarget.value}
          />
        )}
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
  return open.value ? <QuestionForm question={open.value} /> : null;
}
