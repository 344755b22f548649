import { field } from "@/kit";

export const grievanceFields = {
  name: field.text("Your name", "name"),
  email: field.email("E-mail"),
  matter: field.note("What happened"),
  remedySought: field.note("What you ask for"),
  awareSince: field.date("When you learnt of it"),
  groundsForDelay: field.text("Grounds for any delay").optional(),
};
