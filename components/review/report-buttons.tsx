import type { ReactNode } from "react";
import { download } from "@/components/storage/download";
import { Button } from "@/components/ui/button";
import { presentPreview } from "@/lib/api/present";
import { FORMATS } from "@/lib/report/formats";
import { reviewReport } from "@/lib/report/report";
import type { Preview } from "@/lib/review/types";

export function ReportButtons({ preview }: { preview: Preview }): ReactNode {
  const save = (format: "csv" | "markdown"): void =>
    download(
      `review.${FORMATS[format].extension}`,
      FORMATS[format].write(reviewReport(preview)),
      FORMATS[format].type,
    );
  return (
    <p className="flex flex-wrap items-center gap-1 text-xs text-muted">
      Save this review as
      <Button small variant="quiet" onClick={() => save("markdown")}>
        Markdown
      </Button>
      <Button small variant="quiet" onClick={() => save("csv")}>
        CSV
      </Button>
      <Button
        small
        variant="quiet"
        onClick={() => download("review.json", JSON.stringify(presentPreview(preview), null, 2))}
      >
        JSON
      </Button>
    </p>
  );
}
