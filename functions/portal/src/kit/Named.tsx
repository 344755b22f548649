import { date, none } from "./format";
import { useFirmName, useSecurityName } from "./names";

const isoDate = /^\d{4}-\d\d-\d\d$/;

/** The clearing house's key of a net position, which no screen shows: member, account, ISIN, currency and date. */
const position = String.raw`[A-Z\d]{5}-(?:house|client)-[A-Z\d]{12}-[A-Z]{3}-\d{4}-\d\d-\d\d-net`;

/** Enumerations' words that stored sentences spell as the API does. */
const spellings = new Map([
  ["triparty", "tri-party"],
  ["regulators confirmation", "regulator’s confirmation"],
]);
const misspelt = [...spellings.keys()].join("|");

// Not in quotes, nor as part of a longer code or an address, nor where the sentence is about the identifier itself.
const identifier = new RegExp(
  String.raw`(?<![\p{L}\p{N}_/@#='"‘“-]|\w[.:]|\b(?:ID|ISIN|such as)(?: is|:)? )` +
    String.raw`(${misspelt}|${position}|\d{4}-\d\d-\d\d|[A-Z]{2}[A-Z\d]{9}\d|(?!\d{5})[A-Z\d]{5})` +
    String.raw`(?![\p{L}\p{N}_/@-]|\.\w)`,
  "u",
);

/**
 * A sentence of the venue's, with names for the member IDs and ISINs that this user can look up, and its dates in the
 * portal's form. It may quote what someone typed, so each change keeps the original as its tooltip.
 */
export function Named({ children: text }: { children: string | null | undefined }) {
  if (!text) return none;

  return text.split(identifier).map((part, place) => {
    if (place % 2 === 0) return part;
    if (spellings.has(part))
      return (
        <span key={place} title={part}>
          {spellings.get(part)}
        </span>
      );

    const Part = isoDate.test(part) ? Day : part.includes("-") ? Position : part.length === 5 ? Member : Security;
    return <Part key={place} code={part} text={text} />;
  });
}

interface Props {
  code: string;
  text: string;
}

function Day({ code }: Props) {
  const time = Date.parse(code);
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(code) || code < "1900") return code;

  return (
    <time dateTime={code} title={code}>
      {date(code)}
    </time>
  );
}

function Position({ code }: Props) {
  const [, account, , , ...day] = code.split("-");
  const due = Date.parse(day.slice(0, 3).join("-"));

  return Number.isNaN(due) ? code : <abbr title={code}>{`“${account} account, due ${date(due)}”`}</abbr>;
}

const Member = (props: Props) => <Name {...props} name={useFirmName(props.code)} />;

const Security = (props: Props) => <Name {...props} name={useSecurityName(props.code)} />;

/** A text that gives the name as well gives the code on purpose. */
const Name = ({ code, text, name }: Props & { name?: string }) =>
  name && !text.includes(name) ? <abbr title={code}>{name}</abbr> : code;
