import { Link, useParams } from "react-router";
import { useGet } from "@/api";
import { Card, format, Loaded, Named, Page, Prose } from "@/kit";

export default function OneNotice() {
  const { id = "" } = useParams();

  return (
    <Loaded query={useGet("/notices/{id}", { id })}>
      {({ title, published, text }) => (
        <Page
          title={title}
          heading={<Named>{title}</Named>}
          about={format.dateTime(published)}
          actions={<Link to="/notices">All notices</Link>}
        >
          <Card title={`Exchange Notice ${id}`}>
            <Prose>
              <Named>{text}</Named>
            </Prose>
          </Card>
        </Page>
      )}
    </Loaded>
  );
}
