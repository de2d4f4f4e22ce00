"""The Norfors 2024 bill for Holte as DuckDB SQL: peer_duckdb.py IN.csv OUT.csv.

It knows one tariff, validates nothing and computes in exact decimals.
"""

import sys

import duckdb

# Start, width and price of each area tier.
TIERS = [(0, 800, "36.50"), (800, 800, "29.20"), (1600, 800, "21.90"), (2400, 12000, "14.60"), (14400, 99999, "5.50")]
AREA_CHARGE = " + ".join(f"{price} * least(greatest(areal - {start}, 0), {width})" for start, width, price in TIERS)

# The narrow types keep DuckDB in 64-bit arithmetic, its fastest.
QUERY = f"""
COPY (
    SELECT
        kunde,
        (880 + {AREA_CHARGE})::DECIMAL(14, 2) AS fast,
        round(mwh * 650, 2)::DECIMAL(14, 2) AS forbrug,
        round(mwh * 19.5 * greatest(35 - fremloeb + retur, 0)::DECIMAL(4, 1), 2)::DECIMAL(14, 2) AS motivation,
        (fast + forbrug + motivation)::DECIMAL(14, 2) AS momsgrundlag,
        round(momsgrundlag * 0.25, 2) AS moms,
        momsgrundlag + moms AS total
    FROM read_csv($source, header = true, auto_detect = false, columns = {{
        kunde: 'TEXT', forsyning: 'TEXT', zone: 'TEXT', areal: 'INTEGER',
        mwh: 'DECIMAL(9, 3)', fremloeb: 'DECIMAL(4, 1)', retur: 'DECIMAL(4, 1)'
    }})
) TO $target (HEADER)
"""

if __name__ == "__main__":
    source, target = sys.argv[1:]
    duckdb.execute(QUERY, {"source": source, "target": target})
