import { url } from "@/api";

interface Props {
  path: string;
  params?: object;

  /** Its name for a screen reader, where its words are the same on each row. */
  title?: string;
  children: string;
}

export const FileLink = ({ path, params, title, children }: Props) => (
  <a className="download" href={url(path, params)} aria-label={title} download>
    {children}
  </a>
);
