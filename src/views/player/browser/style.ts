/** Ink and paper come from the page, so the workbench follows a light or a dark theme. `&` stands for its root. */
export const STYLE = `
& { --mr-paper: var(--jp-layout-color0, var(--vscode-editor-background, Canvas)); --mr-accent: #8E6BE8;
  --mr-good: color-mix(in srgb, #12A150 85%, currentColor); --mr-bad: color-mix(in srgb, #E5484D 90%, currentColor);
  display: flex; flex-direction: column; max-width: 900px; box-sizing: border-box; padding: 10px 12px; border: 1px solid #8886; border-radius: 8px; outline: 0;
  font: 14px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; text-align: left }
&:focus-within { border-color: var(--mr-accent) }
& [hidden] { display: none !important }
& svg { margin: 0 !important }
& path { stroke-linecap: round; stroke-linejoin: round }
& button, & select, & textarea, & [type=number] { font: inherit; color: inherit; background: #8881; box-sizing: border-box;
  border: 1px solid #8888; border-radius: 5px; min-height: 30px; padding: 0 9px; max-width: 100% }
& button, & select, & summary { cursor: pointer }
& button:hover { background: #8883 }
& select { padding: 0 2px; text-overflow: ellipsis; min-width: 0 }
& option { color: #000; background: #fff }
& button[aria-disabled=true] { opacity: .4; cursor: default; background: none }
& [type=range] { flex: 1 1 120px; min-width: 0; accent-color: var(--mr-accent) }
& textarea { display: block; width: 100%; padding: 4px 8px; margin-bottom: 6px; font: 12px/1.4 ui-monospace, monospace }
& details { border-top: 1px solid #8884; padding: 5px 0 } & .mr-panels summary { font-size: 13px }
& .mr-row { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin: 4px 0 }
& .mr-pair { display: inline-flex; flex-wrap: wrap; gap: 6px; align-items: center; max-width: 100% }
& .mr-grow { flex: 1 1 auto }
& .mr-fault { color: var(--mr-bad) }
& .mr-unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }

& .mr-title, & .mr-heading { font-size: 12px; opacity: .8 }
& .mr-sums { font-size: 13px; opacity: .85 }
& .mr-standing { flex-basis: 260px }
& .mr-profit { font-size: 24px; font-weight: 650; line-height: 1.2 }
& .mr-feasible { margin-left: 8px; padding: 1px 8px; border: 1px solid; border-radius: 10px; font-size: 12px; color: var(--mr-good); vertical-align: 3px; white-space: nowrap }
& .mr-feasible.mr-broken { color: #fff; background: #C8321E; border-color: #C8321E }
& .mr-comparison { margin: 6px 0; padding: 5px 10px; border-radius: 5px; background: #8882 }
& .mr-invitation { background: #8E6BE826; font-weight: 600 }
& .mr-ahead { background: #12A15026 } & .mr-ahead strong { color: var(--mr-good) } & .mr-behind strong { color: var(--mr-bad) }
& .mr-status, & .mr-neighbour { font-size: 13px; white-space: nowrap }

& .mr-panels { display: flex; flex-wrap: wrap; gap: 4px 16px; margin: 8px 0 6px }
& .mr-panels > div { flex: 1 1 250px; min-width: 0; position: relative } & .mr-panels > :first-child { flex: 5 1 380px }
& .mr-stage { position: relative; border-radius: 6px; background: #8881; outline: 0 }
& .mr-stage, & .mr-tray { user-select: none; -webkit-user-select: none; -webkit-tap-highlight-color: transparent }
& .mr-stage:focus-visible { outline: 2px solid var(--mr-accent) }
& .mr-zoomed { cursor: move } & .mr-pointing { cursor: grab } & .mr-holding { cursor: grabbing } &.mr-locked .mr-pointing { cursor: default }
& .mr-map, & .mr-curve { display: block; width: 100%; height: auto }
& .mr-stage svg { pointer-events: none } & .mr-stage .mr-map { pointer-events: auto; will-change: transform } & .mr-map g { pointer-events: none }
& .mr-stage text { font-size: 11px; text-anchor: middle; fill: currentColor }
& .mr-sites text, & .mr-gains text { paint-order: stroke; stroke: var(--mr-paper); stroke-width: 3px; stroke-linejoin: round }
& .mr-map .mr-name { font-size: 12px; font-weight: 600 } & .mr-litres { fill-opacity: .75 }
& .mr-stage .mr-gains text { font-size: 13px; font-weight: 700; stroke-width: 7px }
& .mr-routes path, & .mr-places path, & .mr-preview path, & .mr-key path { fill: none }
& .mr-route { stroke-width: var(--line) }
& .mr-haul { stroke: currentColor; stroke-opacity: .8; stroke-width: 1.5px; stroke-dasharray: 0 3.5 }
& path.mr-point.mr-point { fill: var(--mr-paper); stroke: currentColor; stroke-width: 1.5px } & path.mr-point.mr-open { fill: currentColor }
& .mr-badge { fill: var(--mr-paper) }
& .mr-added, & .mr-key-added { stroke: currentColor; stroke-opacity: .25; stroke-width: calc(var(--line, 2px) + 6px) }
& .mr-removed, & .mr-key-removed { stroke: currentColor; stroke-opacity: .55; stroke-width: 1.5px; stroke-dasharray: 3 5 }
& path.mr-moved.mr-moved, & path.mr-key-moved.mr-key-moved { fill: #8E6BE855; stroke: var(--mr-accent); stroke-width: 2px }
& .mr-uncollected, & .mr-key-uncollected { stroke: var(--mr-bad); stroke-width: 1.5px }
& .mr-walking :is(.mr-moved, .mr-added, .mr-removed) { display: none } & .mr-walking .mr-route { opacity: .35 } & .mr-walk { font-size: 13px }
& .mr-holding .mr-routes > * { display: none }
& .mr-holding .mr-routes > .mr-route { display: inline; stroke: #8885; stroke-width: 1px }
& .mr-holding .mr-routes > :is(.mr-uncollected, .mr-badge, text) { display: inline }
& .mr-preview, & .mr-ghost, & .mr-tag { position: absolute; left: 0; top: 0; pointer-events: none; will-change: transform }
& .mr-preview { width: 100%; height: 100% }
& .mr-pointed { stroke: var(--mr-accent); stroke-width: 2.5px }
& .mr-target { stroke-width: calc(var(--line) + 12px); opacity: .3 }
& .mr-new { stroke: currentColor; stroke-width: calc(var(--line) * .5 + 1px) }
& .mr-ghost { left: -16px; top: -16px; width: 32px; height: 32px; display: none; stroke: currentColor; stroke-width: 2px; z-index: 1 }
& .mr-tag { box-sizing: border-box; max-width: 100%; padding: 2px 8px; border: 2px solid #8888; border-radius: 6px; background: var(--mr-paper); font-size: 13px; font-weight: 600; display: none; z-index: 1 }
& .mr-pointing .mr-tag, & .mr-holding .mr-ghost { display: block }
& .mr-zoom { position: absolute; right: 4px; top: 4px; display: grid; gap: 3px } & .mr-zoom button { min-width: 28px; min-height: 28px; padding: 0; background: var(--mr-paper) }
& .mr-stage:not(.mr-zoomed) .mr-spare { display: none }
& .mr-tray { display: flex; flex-wrap: wrap; gap: 4px; margin: 6px 0; font-size: 12px }
& .mr-tray span { padding: 4px 8px; border: 2px dashed var(--look, #8884); border-radius: 6px; text-align: center } & .mr-tray :first-child { flex: 1 1 auto }
& .mr-tray .mr-chosen { background: color-mix(in srgb, var(--look) 30%, transparent) }
& .mr-key { display: flex; flex-wrap: wrap; gap: 0 8px; font-size: 12px; min-height: 1.4em; align-content: start } & .mr-key svg { display: inline; vertical-align: -2px; padding-right: 3px; box-sizing: content-box }
&.mr-locked .mr-key { margin-top: 6px }
& .mr-words { height: 5.7em; overflow-y: auto; margin-top: 6px } & .mr-sentence { white-space: pre-line }
& .mr-aside, & .mr-caveat { font-size: 13px } & .mr-aside:not(.mr-fault) { opacity: .75 }
& .mr-caveat { padding: 4px 8px; border-left: 3px solid var(--mr-accent) }

& .mr-loads, & .mr-quotas, & .mr-tanks, & .mr-counts, & .mr-times { margin: 2px 0 12px; font-size: 12px }
& .mr-gauge { position: relative } & .mr-gauge > :first-child { display: flex; justify-content: space-between; gap: 6px; margin-top: 3px }
& .mr-gauge .mr-fault { position: absolute; left: 2px; bottom: 1px; z-index: 1; padding: 0 4px; border-radius: 3px; background: var(--mr-paper); font-size: 11px; line-height: 13px; font-weight: 650; white-space: nowrap } & .mr-gauge .mr-fault:empty { display: none }
& .mr-track { position: relative; height: 15px; background: linear-gradient(var(--way, to right), var(--colour) min(var(--value), var(--limit)), var(--beyond, var(--colour)) 0 var(--value), var(--lack, #8883) 0 var(--limit), transparent 0) }
& .mr-track::after { content: ""; position: absolute; left: calc(var(--limit) - 1px); top: -2px; bottom: -2px; border-left: 2px solid }
& .mr-broken .mr-track { --beyond: #E5484D; --lack: #E5484D77 }
& .mr-columns { display: flex; column-gap: min(2px, .3%); margin-top: 6px } & .mr-columns .mr-gauge { flex: 1 1 0; min-width: 0 } & .mr-columns .mr-gauge > :first-child { display: none }
& .mr-columns .mr-track { --way: to top; height: 80px }
& .mr-columns .mr-track::after { inset: auto 0 var(--limit); border-left: 0; border-top: 2px solid }
& .mr-tick { position: absolute; left: calc(var(--at) - .5px); top: -2px; bottom: -2px; border-left: 1px solid; opacity: .6 }
& .mr-columns .mr-tick { inset: auto 0 var(--at); border-left: 0; border-top: 1px solid }
& .mr-tanker { display: flex; gap: 2px; margin-top: 3px } & .mr-tanker > span { flex: 0 0 1.9em; line-height: 22px }
& .mr-tank { flex: var(--size) 1 0; min-width: 0; box-sizing: border-box; height: 22px; border: 1px solid #8888; border-radius: 3px; font-size: 11px; line-height: 16px; text-align: center; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;
  background: linear-gradient(to right, var(--colour) var(--value), #8883 0) bottom / 100% 5px no-repeat }
& .mr-tank.mr-broken { border-color: var(--mr-bad); color: var(--mr-bad); font-weight: 650 }
& .mr-columns .mr-tanker { flex: 1 1 0; min-width: 0; flex-direction: column-reverse; gap: 1px; height: 80px } & .mr-columns .mr-tanker > span { display: none }
& .mr-columns .mr-tank { height: auto; min-height: 0; font-size: 0; border-radius: 0; border-width: 0; background: linear-gradient(to top, var(--colour) var(--value), #8883 0) } & .mr-columns .mr-tank.mr-broken { background: #E5484D }
& .mr-curve { cursor: pointer; max-width: 360px } & .mr-band { fill: #E5484D33 }
& .mr-own { fill: none; stroke: var(--mr-accent); stroke-width: 2px } & .mr-cursor { fill: var(--mr-accent); stroke: var(--mr-accent) }
& .mr-climb { margin: 10px 0; font-size: 13px } & .mr-climb > :first-child { flex-basis: 100%; font-size: 12px; opacity: .8 }
& .mr-choices { display: flex; gap: 6px; max-width: 100% }
& .mr-dials { font-size: 13px } & .mr-dials > div { display: grid; grid-template-columns: minmax(0, 1fr) 6.5em; gap: 0 8px; align-items: center; margin-top: 6px }
& .mr-dials select { min-height: 24px } & .mr-dials input { width: 100%; margin: 2px 0 } & .mr-dials [type=number] { grid-area: 1 / 2 / 3; padding-right: 0 }
& .mr-keys { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 2px 14px; margin-top: 6px; font-size: 13px } & .mr-keys :nth-child(odd) { font-weight: 600 }
@media (max-width: 600px) { & button { font-size: 13px; padding: 0 6px; min-width: 36px; min-height: 36px } & .mr-comparison { min-height: 2.8em } & .mr-words { height: 9.9em; font-size: 13px }
  & .mr-title { order: -3 } & .mr-comparison { order: -2 } & .mr-above { order: -1 } }
@media print { & .mr-words { height: auto } & button, & select, & input, & details, & .mr-tray, & .mr-climb, & .mr-walk, & .mr-invitation { display: none } & .mr-track, & .mr-tank { print-color-adjust: exact } }
`.replaceAll("&", ".milkrun-player.mr-bench");
