import { expect, test, vi } from "vitest";
import { AmbitError } from "@/lib/model/errors";
import { withApproved } from "./with-approved";

const full = new AmbitError("queue-full", "The queue is full.", 422);

test("a queue full of unsigned proposals is tried again once the approval is out", async () => {
  const steps = [];
  const file = async () => {
    steps.push("file");
    if (!steps.includes("send")) throw full;
  };
  await withApproved(file, async () => steps.push("send"));
  expect(steps).toEqual(["file", "send", "file"]);
});

test("any other refusal stops the approval", async () => {
  const send = vi.fn();
  await expect(withApproved(() => Promise.reject(new Error("Nonce spent")), send)).rejects.toThrow("spent");
  expect(send).not.toHaveBeenCalled();
});

test("a second refusal says that the approval is already out", async () => {
  await expect(withApproved(() => Promise.reject(full), vi.fn())).rejects.toThrow(
    /approval went out.*The queue is full/,
  );
});
