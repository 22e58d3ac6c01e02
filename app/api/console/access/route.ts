import { ownPins } from "@/components/overview/visitor";
import { route } from "@/lib/api/http";
import { heavyWork } from "@/lib/load/heavy-work";
import { accessCsv, readAccess } from "@/lib/organisation/access";
import { organisationWith } from "@/lib/organisation/pins";
import { readOrganisation } from "@/lib/organisation/read";

export const GET = route(async () => {
  const organisation = await readOrganisation(organisationWith(await ownPins()));
  const headers = {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": 'attachment; filename="access-review.csv"',
    "cache-control": "no-store",
  };
  // Queued as a whole, so that a busy console refuses the file and does not leave contracts out of it.
  return new Response(await accessCsv(await heavyWork(() => readAccess(organisation, true))), { headers });
});
