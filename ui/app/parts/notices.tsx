/** Short messages over the page: news fades, and a failure stays until it is dismissed. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Button, IconButton } from "./controls.tsx";

interface Notice {
  text: string;
  isFailure?: boolean;
  offer?: { verb: string; act(): void };
}

const NEWS_MS = 5000;
const MOST_SHOWN = 2;

const notices = signal<readonly Notice[]>([]);

function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

function show(notice: Notice): void {
  const others = notices.peek().filter(({ text }) => text !== notice.text);
  notices.value = [...others, notice].slice(-MOST_SHOWN);
}

export function tell(text: string, offer?: Notice["offer"]): void {
  const notice = { text, offer };
  show(notice);
  if (!offer) setTimeout(() => dismiss(notice), NEWS_MS);
}

export function complain(text: string): void {
  show({ text, isFailure: true });
}

/** For when what they complained of has been put right. */
export function dismissFailures(): void {
  notices.value = notices.peek().filter(({ isFailure }) => !isFailure);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does what the rider asked for, and tells them if it fails. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    complain(messageOf(error));
  }
}

export function Notices(): JSX.Element {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div key={notice.text} class={notice.isFailure ? "notice failure" : "notice"}>
          <span>{notice.text}</span>
          {notice.offer && <Button onClick={notice.offer.act}>{notice.offer.verb}</Button>}
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() =>
              dismiss(notice)}
          />
        </div>
      ))}
    </section>
  );
}
