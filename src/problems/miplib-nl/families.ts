import { familyNames, loadFamily } from "../registry.ts";
import type { MiplibRecipe, Traits } from "../task.ts";

export interface MiplibFamily extends MiplibRecipe {
  name: string;
  traits: Traits;
}

/** The families that take MIPLIB-NL problems in upstream's own tables. */
export async function miplibFamilies(): Promise<MiplibFamily[]> {
  const families = await Promise.all(
    (await familyNames()).map(async (name) => ({ name, ...(await loadFamily(name)) })),
  );
  return families.flatMap(({ name, traits, miplibNl }) => (traits && miplibNl ? { name, traits, ...miplibNl } : []));
}
