import * as vscode from "vscode";
import { messageOf } from "./protocol";

/** Notifications turn `[text](command:…)` into a link, which a name in the user's file must not become. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "]\u200b(");
}

/** Runs what the user asked for, and tells them if it fails. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
  }
}
