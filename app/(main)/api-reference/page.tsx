import type { Metadata } from "next";
import type { ReactElement } from "react";
import { allRoutes } from "@/app/api/v1/routes";
import { buttonClass } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { PageHeader } from "@/components/shared/ui/page-header";
import { queryParameters, type Route, topicOf } from "@/lib/entry/http/openapi";

export const metadata: Metadata = { title: "API reference" };

export default async function ApiReferencePage(): Promise<ReactElement> {
  const routes = await allRoutes();
  const topics = [...new Set(routes.map(topicOf))].sort();
  return (
    <div className="mx-auto max-w-4xl space-y-5">
      <PageHeader
        title="API reference"
        description="Routes are under /api/v1. Send a token as “Authorization: Bearer TOKEN”. The OpenAPI document has each body's schema."
        actions={
          <a href="/api/v1/openapi.json" className={buttonClass()}>
            OpenAPI document
          </a>
        }
      />
      {topics.map((topic) => (
        <Card key={topic} flush title={<span className="capitalize">{topic}</span>}>
          <ItemList>
            {routes
              .filter((route) => topicOf(route) === topic)
              .map((route) => (
                <RouteItem key={`${route.method} ${route.path}`} {...route} />
              ))}
          </ItemList>
        </Card>
      ))}
    </div>
  );
}

function RouteItem({ method, path, spec }: Route): ReactElement {
  const query = queryParameters(spec)
    .map(({ name }) => name)
    .join(", ");
  return (
    <Item
      title={<code>{`${method} ${path}`}</code>}
      facts={query ? [spec.summary, `Takes ${query}`] : [spec.summary]}
    />
  );
}
