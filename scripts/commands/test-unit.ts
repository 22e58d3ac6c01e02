import { binOf, runStep } from "../step";
import { parseTestArgs } from "../test-args";

/** Every argument but `--shared` goes to Vitest, such as a path or `-t <name>`. */
export async function run(args: string[]): Promise<void> {
  const { env, runnerArgs } = parseTestArgs(args);
  const vitest = [binOf("vitest", "vitest"), "run"];
  await runStep("Unit tests", [...vitest, ...runnerArgs], env);
  if (env.AMBIT_TEST_POSTGRES && runnerArgs.length === 0)
    await runStep("The store on PostgreSQL", [...vitest, "lib/store", "lib/safe/built-in"], {
      ...env,
      AMBIT_TEST_STORE: "postgres",
    });
}
