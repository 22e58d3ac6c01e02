import { randomUUID } from "node:crypto";
import pg from "pg";

/** A server on which the tests may create databases. Without one, those that need it are skipped. */
export const POSTGRES_URL = process.env.AMBIT_TEST_POSTGRES;

export async function freshDatabaseUrl() {
  const name = `ambit_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(POSTGRES_URL);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return Object.assign(new URL(POSTGRES_URL), { pathname: `/${name}` }).href;
}
