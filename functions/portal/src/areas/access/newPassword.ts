import { Problem } from "@/api";
import { field } from "@/kit";

export const newPasswordFields = {
  newPassword: field.password("New password", "new").hint("At least 12 characters."),
  again: field.password("New password again", "new"),
};

export function confirmed({ newPassword, again }: { newPassword: string; again: string }): string {
  if (newPassword !== again) throw new Problem("The two passwords differ.", "again");

  return newPassword;
}
