import { expect, it } from "vitest";
import { openShell } from "./shell.js";

it("makes an account on a fresh folder, and moves its money", async () => {
  const { json, run } = await openShell();
  const { id } = await json("account add Reseller --telegram-id 42");
  expect(await json(`account credit ${id} 10,5 --reason Gift`)).toEqual({
    id,
    amount: "10.50",
    balance: "10.50",
  });
  expect(await run("account credit 42 -5 --reason Slip")).toMatchObject({ code: 1, stdout: "" });

  const refused = await run("--json account debit 42 11 --reason Fee");
  expect(JSON.parse(refused.stderr).error).toMatchObject({ code: "insufficient_balance" });
  await json("account set 42 --credit-limit 5 --role support");
  await json("account debit 42 11 --reason Fee");
  expect(await json("account show 42")).toMatchObject({
    balance: "-0.50",
    available: "4.50",
    role: "support",
  });
  expect((await json("account login-link 42")).url).toMatch(/\/login\/\w+$/);
  expect(await json("ledger check")).toMatchObject({ ok: true, problems: [] });
});

it("takes a key through its life, and shows its secrets once", async () => {
  const { json, run } = await openShell();
  const { id } = await json("account add Reseller");
  expect(Object.keys(await json(`key add ${id} --test`))).toEqual(["key", "fingerprint"]);
  const made = await json(
    `key add ${id} --sealed --rate-limit 5 --ip 10.0.0.0/8 --ip ::1 --expires-in-days 1`,
  );
  expect(Object.keys(made)).toEqual(["key", "fingerprint", "secret", "encryption_key"]);
  const { fingerprint } = made;

  expect(await json(`key disable ${fingerprint}`)).toMatchObject({
    status: "disabled",
    read_limit: 5,
    write_limit: 5,
    allowed_ips: ["10.0.0.0/8", "::1"],
  });
  await json(`key enable ${fingerprint}`);
  await json(`key renew ${fingerprint}`);
  expect((await json(`key set ${fingerprint} --ip none`)).allowed_ips).toEqual([]);
  expect((await json(`key rotate-secret ${fingerprint}`)).secret).not.toBe(made.secret);
  await json(`key revoke ${fingerprint}`);
  const actions = (await json(`key history ${fingerprint}`)).data.map(({ action }) =>
    action.slice("key.".length),
  );
  expect(actions).toEqual(["revoke", "rotate_secret", "change", "renew", "enable", "disable", "add"]);
  const { stdout } = await run("key list --all");
  expect(stdout).toMatch(new RegExp(`${fingerprint} +${id} +revoked`));
  expect(stdout).not.toContain(made.key);
});

it("shows a name that holds terminal escapes as text, on one line", async () => {
  const { json, run } = await openShell();
  const name = "A\u001b[2J\u009b\u202e\nacc_fake";
  expect((await json("account add", name)).name).toBe(name);
  const { stdout } = await run("account list");
  expect(stdout.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^ID /),
    expect.stringContaining("A\\u001b[2J\\u009b\\u202e acc_fake"),
  ]);
});

it("explains a mistyped command, as JSON when asked", async () => {
  const { run } = await openShell();
  expect(await run("acount list")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Did you mean account?"),
  });
  const { stderr } = await run("account credit --json 1 5");
  expect(JSON.parse(stderr).error).toEqual({ code: "usage", message: expect.stringContaining("--reason") });
  expect(await run("--help")).toMatchObject({ code: 0, stdout: expect.stringContaining("move-to-postgres") });
});
