import { Link, useParams } from "react-router";
import { useGet } from "@/api";
import { Card, format, Loaded, Page, Prose } from "@/kit";

export default function OneNotice() {
  const { id = "" } = useParams();

  return (
    <Loaded query={useGet("/notices/{id}", { id })}>
      {({ title, published, text }) => (
        <Page title={title} about={format.dateTime(published)} actions={<Link to="/notices">All notices</Link>}>
          <Card title={`Exchange Notice ${id}`}>
            <Prose>{text}</Prose>
          </Card>
        </Page>
      )}
    </Loaded>
  );
}
