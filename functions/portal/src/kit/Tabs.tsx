import { useSearchParams } from "react-router";

/** A choice that lives in the URL's query, so that every view has an address. */
export function useUrlState<T extends string = string>(name: string, usual: NoInfer<T>): [T, (value: T) => void] {
  const [query, setQuery] = useSearchParams();

  function set(value: T) {
    const next = new URLSearchParams(location.search);
    if (value === usual) next.delete(name);
    else next.set(name, value);
    setQuery(next, { replace: true });
  }

  return [(query.get(name) as T | null) ?? usual, set];
}

interface Props<T extends string> {
  label: string;
  options: Record<T, string>;
  value: T;
  onChange: (value: T) => void;
}

export function Tabs<T extends string>({ label, options, value, onChange }: Props<T>) {
  return (
    <div className="tabs" role="group" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </div>
  );
}
