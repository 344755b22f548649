import { Action, field } from "@/kit";

export interface Followed<T> {
  complaint: T;
  trackingCode: string;
}

interface Props<T> {
  find: (id: string, trackingCode: string) => Promise<T>;
  onFound: (followed: Followed<T>) => void;
}

export function FollowComplaint<T>({ find, onFound }: Props<T>) {
  return (
    <Action
      label="Follow a complaint"
      submitLabel="Show"
      fields={{ id: field.text("Reference"), trackingCode: field.text("Tracking code") }}
      submit={async ({ id, trackingCode }) =>
        onFound({ complaint: await find(id.toUpperCase(), trackingCode), trackingCode })
      }
    />
  );
}
