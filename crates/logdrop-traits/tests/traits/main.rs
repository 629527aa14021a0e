mod agents;
mod geo;
