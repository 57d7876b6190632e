import { writeFileSync } from "node:fs";
import path from "node:path";
import { install } from "../support/install.ts";
import { MODEL_NAME } from "../support/scripted-model.ts";
import { type Contender, ENDLESS } from "./contender.ts";
import { ownFile, programPython, runPeer, SEED_PROGRAM } from "./peer.ts";

const release = { name: "shinka-evolve", version: "0.0.7" };

export const shinkaEvolve: Contender = {
  name: `ShinkaEvolve ${release.version}`,
  install: () => install(release),
  async search(arena) {
    const { model, slots, folder } = arena;
    const settings = {
      runner: { max_evaluation_jobs: slots, max_proposal_jobs: 2 * slots },
      job: {
        eval_program_path: ownFile("evaluate_shinka.py"),
        python_executable: await programPython(),
        numeric_threads_per_job: 1,
      },
      evolution: {
        init_program_path: SEED_PROGRAM,
        results_dir: "run",
        num_generations: ENDLESS,
        // Its default models and its embeddings are vendors'. Its other uses of models are off by default.
        llm_models: [`local/${MODEL_NAME}@${model.url}`],
        embedding_model: null,
        patch_types: ["diff"],
        patch_type_probs: [1],
        // A proposal waits ready for each slot.
        enable_controlled_oversubscription: true,
        proposal_target_mode: "fixed",
        proposal_buffer_max: slots,
      },
    };
    writeFileSync(path.join(folder, "settings.json"), JSON.stringify(settings));
    return runPeer(release, [ownFile("run_shinka.py"), "settings.json"], arena);
  },
};
