"""The lowest energy price that covers an amount, as DuckDB SQL: peer_budget.py IN.csv KRONER.

It knows Norfors' 2024 tariff for Holte, validates nothing, computes in exact decimals and halves the range of prices.
"""

import sys
from decimal import Decimal

import duckdb
from peer_duckdb import AREA_CHARGE

HIGHEST_OERE = 200_000

# What does not depend on the price is worked out once.
LOAD = f"""
CREATE TABLE customers AS
SELECT
    mwh,
    (880 + {AREA_CHARGE}
        + round(mwh * 19.5 * greatest(35 - fremloeb + retur, 0)::DECIMAL(4, 1), 2))::DECIMAL(14, 2) AS other
FROM read_csv($source, header = true, auto_detect = false, columns = {{
    kunde: 'TEXT', forsyning: 'TEXT', zone: 'TEXT', areal: 'INTEGER',
    mwh: 'DECIMAL(9, 3)', fremloeb: 'DECIMAL(4, 1)', retur: 'DECIMAL(4, 1)'
}})
"""
REVENUE = "SELECT sum(other + round(mwh * $price::DECIMAL(8, 2), 2)) FROM customers"


def lowest_price(source: str, amount: Decimal) -> Decimal:
    database = duckdb.connect()
    database.execute(LOAD, {"source": source})
    low, high = 0, HIGHEST_OERE
    while low < high:
        middle = (low + high) // 2
        [(revenue,)] = database.execute(REVENUE, {"price": Decimal(middle).scaleb(-2)}).fetchall()
        low, high = (middle + 1, high) if revenue < amount else (low, middle)
    return Decimal(low).scaleb(-2)


if __name__ == "__main__":
    print(lowest_price(sys.argv[1], Decimal(sys.argv[2])))
