import { format } from "prettier/standalone";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as markdown from "prettier/plugins/markdown";
import * as postcss from "prettier/plugins/postcss";

const samples = {
  babel: "const  {a,b}=require('x');export default async function f(list){return list.filter(x=>x>a).map(x=>({x,y:b?.[x]??`no ${x}`})).reduce((s,p)=>s+p.x,0)}",
  css: "a:hover>b,c{color:#FFF;margin:0 auto}@media(min-width:1px){d{top:-.5EM}}",
  markdown: "Title\n===\n* one\n* two\n\n|a|b|\n|-|-:|\n|héllo|2|",
};
for (const [parser, text] of Object.entries(samples)) console.log(await format(text, { parser, plugins: [babel, estree, markdown, postcss] }));
