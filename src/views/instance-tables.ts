// What an instance holds: as DataFrames for a cell, and as HTML for a saved page.
import { sum } from "../helpers/sum";
import { amount } from "../helpers/words";
import { distanceOf } from "../model/distances";
import type { Grade, Instance } from "../model/instance";
import { featuresOf } from "../model/variants/features";
import { pointsFor } from "../model/variants/points";
import type { DataFrame } from "./frame";
import { shownTable, tableHtml } from "./html";
import { cellsOf, framed, type Cells, type Columns } from "./tabulate";

function farmCells(instance: Instance): Cells {
  const { farms } = instance;
  const distance = distanceOf(instance);
  const served = farms.some((farm) => farm.serviceTime);
  return cellsOf(
    farms,
    {
      farm: (farm) => farm.id,
      grade: (farm) => farm.grade.name,
      litres: (farm) => farm.litres,
      cells: (farm) => farm.cells,
      x: (farm) => farm.x,
      y: (farm) => farm.y,
      latitude: (farm) => farm.latitude,
      longitude: (farm) => farm.longitude,
      trucks: (farm) => farm.trucks?.join(", "),
      "service time": (farm) => (served ? (farm.serviceTime ?? 0) : undefined),
      "nearest point in reach": (farm) => pointsFor(instance, farm, distance)[0]?.id,
    },
    ["cells", "x", "y", "latitude", "longitude", "trucks", "service time", "nearest point in reach"],
  );
}

function gradeCells({ grades, farms, plants }: Instance): Cells {
  const quotas = plants.flatMap(({ id, quotas }) =>
    quotas ? [[`quota at ${id}`, ({ rank }: Grade) => quotas[rank]]] : [],
  );
  return cellsOf(
    grades,
    {
      grade: (grade) => grade.name,
      "max cells": (grade) => grade.maxCells,
      price: (grade) => grade.price,
      quota: (grade) => grade.quota,
      ...(Object.fromEntries(quotas) as Columns<Grade>),
      produced: (grade) => sum(farms, (farm) => (farm.grade === grade ? farm.litres : 0)),
      farms: (grade) => farms.filter((farm) => farm.grade === grade).length,
    },
    ["max cells"],
  );
}

function truckCells(instance: Instance): Cells {
  const { trucks, plants } = instance;
  const charged = featuresOf(instance).includes("fixed costs");
  return cellsOf(
    trucks,
    {
      truck: (truck) => truck.number,
      name: (truck) => truck.name,
      capacity: (truck) => truck.capacity,
      compartments: (truck) => truck.compartments?.map(amount).join(" + "),
      "cost per distance": (truck) => truck.costPerDistance,
      "fixed cost": (truck) => (charged ? (truck.fixedCost ?? 0) : undefined),
      "max time": (truck) => truck.maxTime,
      start: ({ start }) => (start.node === 0 && plants.length === 1 ? "plant" : start.id),
      plants: (truck) => (plants.length > 1 ? (truck.plants?.map(({ id }) => id).join(", ") ?? "any") : undefined),
    },
    ["name", "compartments", "fixed cost", "max time", "plants"],
  );
}

export function farmTable(instance: Instance): DataFrame {
  return framed(farmCells(instance));
}

export function gradeTable(instance: Instance): DataFrame {
  return framed(gradeCells(instance));
}

export function truckTable(instance: Instance): DataFrame {
  return framed(truckCells(instance));
}

export function instanceHtml(instance: Instance): string {
  const whole = (cells: Cells): string => tableHtml(shownTable({ ...cells, index: [] }, Infinity));
  const points = cellsOf(instance.points, { point: ({ id }) => id, "opening cost": (point) => point.openingCost });
  return [
    whole(gradeCells(instance)),
    "<details><summary>Farms and trucks</summary>",
    ...[farmCells(instance), truckCells(instance), points].filter(({ values }) => values.length > 0).map(whole),
    "</details>",
  ].join("\n");
}
