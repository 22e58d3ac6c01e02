import { parseArgs } from "node:util";
import { plural } from "@/lib/model/format";
import { moveToPostgres } from "@/lib/store/move-to-postgres";
import { EXIT } from "../output";

export async function run(args: string[]): Promise<number> {
  parseArgs({ args });
  console.log(`${plural(await moveToPostgres(), "row")} copied. The SQLite file is still there.`);
  return EXIT.passed;
}
