// The suite's Java, in both editions: one class keeps an object of its own in the session, and another reads it in the worker.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeProblem } from "../../lib/core/flow/problem.ts";
import { javaComponents } from "../../lib/cvp/java/components.ts";
import { buildApplication } from "../../lib/tools/build/application.ts";
import { scratchFolder } from "../../lib/tools/build/scratch.ts";
import { actionClass, runs, writeScenes } from "../cvp/java/scenes.ts";

export const JAVA_PLANS = [{ leaves: "at the end", haltsJvm: true }];

const classesOf = (edition) => [
  `public class Basket { public List<BigDecimal> prices = new ArrayList<>(); public String editions = ""; }`,
  actionClass(
    "Fill",
    `Basket basket = new Basket();
     basket.prices.add(new BigDecimal("10.50"));
     basket.prices.add(new BigDecimal(data.getElementData("amount", "value")));
     basket.editions += "${edition}";
     data.setSessionData("basket", basket);`,
  ),
  actionClass(
    "Total",
    // The runtime refuses a plain call of `halt`.
    `if ("true".equals(data.getSessionData("halts"))) Runtime.class.getMethod("halt", int.class).invoke(Runtime.getRuntime(), 1);
     Basket basket = (Basket) data.getSessionData("basket");
     data.setSessionData("total", basket.prices.get(0).add(basket.prices.get(1)));
     data.setSessionData("java", basket.editions + " ${edition}");`,
  ),
];

async function componentsOf(edition) {
  const out = scratchFolder();
  const definition = { classes: classesOf(edition), scenes: { both: [runs("Fill"), runs("Total")] } };
  const { problems } = await buildApplication(await writeScenes(scratchFolder(), "front", definition), out);
  if (problems.length > 0) throw new Error(problems.map(describeProblem).join("\n"));
  return javaComponents(JSON.parse(readFileSync(join(out, "front/java.json"), "utf8")));
}

export const buildJava = async () => ({ old: await componentsOf("old"), new: await componentsOf("new") });
