import type { Farm, Grade, Instance, Site, Truck } from "../../model/instance";

/** A place on a route. "start" is the report's 0_k, which is a node of its own even at a farm's site. */
export type Stop = Site | "start";

const PLAIN = /^[A-Za-z0-9]{1,16}$/;

/** The names of the variables. Ids and grades that an LP file could not hold give way to numbers, counted from 1. */
export class Names {
  private readonly plainIds: boolean;
  private readonly plainGrades: boolean;

  constructor({ sites, grades }: Instance) {
    this.plainIds = sites.every(({ id }) => PLAIN.test(id) && id !== "start");
    this.plainGrades = grades.every(({ name }) => PLAIN.test(name));
  }

  site(site: Site): string {
    return this.plainIds ? site.id : `n${site.node + 1}`;
  }

  grade(grade: Grade): string {
    return this.plainGrades ? grade.name : `t${grade.rank + 1}`;
  }

  x(from: Stop, to: Site, { number, start }: Truck): string {
    const tail = from !== "start" ? this.site(from) : start.node === 0 ? this.site(start) : from;
    return `x_${tail}_${this.site(to)}_k${number}`;
  }

  y(farm: Farm, truck: Truck): string {
    return `y_${this.site(farm)}_k${truck.number}_${this.grade(farm.grade)}`;
  }

  z(truck: Truck, grade: Grade): string {
    return `z_k${truck.number}_${this.grade(grade)}`;
  }

  w(truck: Truck, grade: Grade): string {
    return `w_k${truck.number}_${this.grade(grade)}`;
  }

  v(delivered: Grade, sold: Grade): string {
    return `v_${this.grade(delivered)}_${this.grade(sold)}`;
  }

  u(farm: Farm): string {
    return `u_${this.site(farm)}`;
  }
}
