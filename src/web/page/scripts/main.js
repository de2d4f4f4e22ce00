// Starts the page, once each view's script has added its view.

import { meetSettings } from "../views/setup/start.js";
import { acceptDrops } from "./file-drop.js";
import { showCurrent } from "./navigation.js";
import { utility } from "./utility.js";
import { startUtilitySearch } from "./utility-search.js";

const showWithUtility = () => showCurrent(utility.id !== "");

addEventListener("hashchange", () => showCurrent(false));
acceptDrops();
await meetSettings();
startUtilitySearch(showWithUtility);
showWithUtility();
