import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card, CardBody } from "@/components/ui/card";

export function DiscoverForm({ text }: { text?: string }): ReactNode {
  return (
    <Card title="Set up an overview">
      <CardBody>
        <p className="max-w-2xl">
          Ambit follows owners, modules, roles and admins from your Safe or contract, and offers to pin what
          it finds. The home page then shows what needs attention. Pins are kept in this browser.
        </p>
        <form action="/pins" className="flex max-w-2xl gap-2">
          <input
            name="from"
            required
            defaultValue={text}
            spellCheck={false}
            aria-label="Your Safes or contracts"
            placeholder="eth:0x…, or several with spaces between"
            className="control"
          />
          <Button type="submit">Find contracts</Button>
        </form>
      </CardBody>
    </Card>
  );
}
