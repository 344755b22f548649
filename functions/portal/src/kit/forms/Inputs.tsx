import type { Fields } from "./field";
import { Input } from "./Input";

interface Props {
  fields: Fields;
  errors: Record<string, string>;
}

/** A form's fields in order, under the headings of their groups. A group that needs nothing starts folded. */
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

    const isNeeded = own.some(([, each]) => !each.look.optional && each.kind !== "check");
    return isNeeded ? (
      <section key={group} className="group">
        <h3>{group}</h3>
        {inputs}
      </section>
    ) : (
      <details key={group} className="group" open={own.some(([name]) => errors[name])}>
        <summary>{group}</summary>
        {inputs}
      </details>
    );
  });
}
