export { savePlayer } from "./page";
export { player, type Player } from "./player";
