// What the shop is measured against: bare Express, parsing the same JSON and answering.
import express from "express";

const app = express();
app.use(express.json());
app.post("/v1/orders", (request, response) => response.status(201).json({ id: "ord_1", ...request.body }));
app.get("/v1/balance", (_request, response) => response.json({ balance: "93.00" }));

const server = app.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
