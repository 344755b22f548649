import type { Fields } from "./field";
import { Input } from "./Input";

interface Props {
  fields: Fields;
  errors: Record<string, string>;
}

/** A form's fields in order, under the headings of their groups. */
export function Inputs({ fields, errors }: Props) {
  const all = Object.entries(fields);
  const groups = [...new Set(all.map(([, each]) => each.look.group))];

  return groups.map((group) => {
    const own = all.filter(([, each]) => each.look.group === group);
    const inputs = (
      <div key="" className={all.length > 5 ? "fields two" : "fields"}>
        {own.map(([name, each]) => (
          <Input key={name} name={name} field={each} error={errors[name]} />
        ))}
      </div>
    );
    if (!group) return inputs;

    // A group in which nothing is needed starts folded.
    const open = own.some(([name, each]) => (!each.look.optional && each.kind !== "check") || errors[name]);
    return (
      <details key={group} className="group" open={open}>
        <summary>{group}</summary>
        {inputs}
      </details>
    );
  });
}
