/** How other actors ask an agent. A call that was answered before, in any sitting of the run, is not made again. */
import type { z } from "zod";
import type { Post } from "../bus/post.ts";
import { Fault } from "../errors.ts";
import { Answer, CallAgent, type Rejection } from "./protocol.ts";
import { recall } from "./records.ts";
import type { Role } from "./roles/role.ts";

const ATTEMPTS = 3;

type Callee<Request, Reply> = Pick<Role<Request, Reply>, "name" | "reply"> & { request?: z.ZodType<Request> };

export type Consulted<Reply> = { reply: Reply; rejection?: undefined } | { reply?: undefined; rejection: Rejection };

/** One call. `place` names where in the run it is made. */
export async function call<Request, Reply>(
  post: Post,
  role: Callee<Request, Reply>,
  place: string,
  request: Request,
  { attempt = 1, rejection = null }: { attempt?: number; rejection?: Rejection | null } = {},
): Promise<Consulted<Reply> & { recalled: boolean }> {
  const id = `${place}/${role.name}/${attempt}`;
  const [earlier] = await recall(post, Answer, [id]);
  const answer = earlier ?? (await post.submit(post.subjects.agent(role.name), CallAgent, { id, request, rejection }));
  const recalled = earlier !== undefined;
  return "rejection" in answer ? { ...answer, recalled } : { reply: role.reply.parse(answer.reply), recalled };
}

/** Asks again with the reason while the reply is unusable, a few times. */
export async function consult<Request, Reply>(
  post: Post,
  role: Callee<Request, Reply>,
  place: string,
  request: Request,
  { countRecalled = true } = {},
): Promise<Consulted<Reply>> {
  let rejection: Rejection | null = null;
  for (let attempt = 1, counted = 0; ; attempt++) {
    const result: Consulted<Reply> & { recalled: boolean } = await call(post, role, place, request, {
      attempt,
      rejection,
    });
    if (countRecalled || !result.recalled) counted++;
    if (!result.rejection || counted === ATTEMPTS) return result;
    rejection = result.rejection;
  }
}

/** For replies that the run cannot do without. Failures from before a resume are not held against the role. */
export async function insist<Request, Reply>(
  post: Post,
  role: Callee<Request, Reply>,
  place: string,
  request: Request,
): Promise<Reply> {
  const result = await consult(post, role, place, request, { countRecalled: false });
  if (!result.rejection) return result.reply;
  throw new Fault(
    `The ${role.name} gave no usable reply in ${ATTEMPTS} attempts (${result.rejection.reason}); resume to ask again, perhaps with another model.`,
  );
}
