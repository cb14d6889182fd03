// The program of the worker that holds the graph.
import { expose } from "comlink";
import { Model } from "./model.js";

expose(new Model());
