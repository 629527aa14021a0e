import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, test } from "../support/fixture.ts";
import { logdrop, program } from "../support/program.ts";

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a dropped payroll opens as a table and is counted as the program counts it", async ({
  app,
  page,
}) => {
  const payroll = execFileSync(program, ["payroll", "--rows", "5000"]);
  await app.goto();
  expect(await app.open({ name: "folha.csv.gz", content: gzipSync(payroll) })).toBe("done");
  await expect(page.getByLabel("Encoding")).toHaveValue("windows-1252");
  await expect(region(page, "How the file was read")).toContainText("(left out: 1)");
  await expect(region(page, "Preview of the rows")).toContainText("ÓRGÃO");

  await page.getByLabel("Remove duplicate rows").check();
  await page.getByLabel("Sum and mean of").selectOption("TOTAL LÍQUIDO");
  const call = ["table", "-", "--distinct", "--count-by", "CARGO", "--sum", "TOTAL LÍQUIDO"];
  const [job, count] = JSON.parse(logdrop([...call, "--json"], { input: payroll })).result[0];
  const groups = region(page, "Groups");
  await groups.scrollIntoViewIfNeeded();
  await expect(groups.locator("tbody tr")).toHaveCount(12);
  await expect(groups.locator("tbody tr").first()).toContainText(
    `${job}${count.toLocaleString("en")}`,
  );
  await expect(groups.locator("canvas")).toBeVisible();
  const saved = await app.download(button(page, "Download the groups"));
  const body = (csv: string) => csv.split("\r\n").slice(1);
  expect(body(saved.content.toString())).toEqual(
    body(logdrop([...call, "--csv"], { input: payroll })),
  );

  await groups.getByRole("button", { name: job, exact: true }).click();
  const rows = await app.download(button(page, "Download the rows"));
  expect([rows.name, body(rows.content.toString()).length - 1]).toEqual(["folha-rows.csv", count]);
  await region(page, "Column profile").scrollIntoViewIfNeeded();
  await expect(region(page, "Column profile")).toContainText(
    `${job} (${count.toLocaleString("en")})`,
  );
  expect(await app.accessibilityFaults()).toEqual([]);
});

test.describe("in Portuguese", () => {
  test.use({ locale: "pt-BR" });

  test("an ambiguous file says why, and the user's choice settles it", async ({ app, page }) => {
    await app.goto();
    await app.open({
      name: "a.csv",
      content: 'nome;tipo;peso\n"<i>a;\nb";x;1.250\nc;x;2.500\nd;y;1.000\n',
    });
    const doubt = page.getByText(
      "o valor 1.250, na linha 2, pode ter separador decimal ou de milhar",
    );
    await expect(doubt).toBeVisible();
    await expect(region(page, "Prévia das linhas").getByRole("cell").first()).toHaveText("<i>a; b");
    await page.getByLabel("Soma e média de").selectOption("peso");
    const groups = region(page, "Grupos");
    await groups.scrollIntoViewIfNeeded();
    const first = groups.locator("tbody tr").first().getByRole("cell");
    await expect(first).toHaveText(["x", "2", "3.750", "1.875", ""]);

    await page.getByLabel("Separador decimal").selectOption(".");
    await expect(doubt).toBeHidden();
    await page.getByLabel("Manter as linhas em que").selectOption("peso");
    await page.getByLabel("Teste").selectOption(">");
    await page.getByLabel("Valor", { exact: true }).fill("1,1");
    await button(page, "Adicionar o filtro").click();
    await page.getByLabel("Soma e média de").selectOption("peso");
    await groups.scrollIntoViewIfNeeded();
    await expect(groups.locator("tbody td")).toHaveText(["x", "2", "3,75", "1,88", ""]);
  });
});
