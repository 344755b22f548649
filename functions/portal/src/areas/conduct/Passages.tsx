import { Card, Prose } from "@/kit";

/** What each side has written, in order. One that is empty is left out. */
export function Passages({ items }: { items: Record<string, string | null | undefined> }) {
  return Object.entries(items).map(
    ([title, text]) =>
      text && (
        <Card key={title} title={title}>
          <Prose>{text}</Prose>
        </Card>
      ),
  );
}
