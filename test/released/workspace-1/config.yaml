formatVersion: 1
defaults: { arrays: whole }
templates: { tpl_filter: { arrays: items } }
policies: { sink/label/map: { inboxSize: 4 } }
nodes:
  sink/label/map: { expression: "$ & ' ${secret:UNIT}'" }
profiles:
  large:
    source/keep/filter: { expression: $ > 1 }
