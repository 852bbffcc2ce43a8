import math
from typing import ClassVar

import bpy

from bonsai.bim.ifc import IfcStore

Geometry = Surveyor = object()


class Ifc:
    edited: ClassVar = set()

    @staticmethod
    def get():
        return IfcStore.file

    @staticmethod
    def get_path():
        return IfcStore.path

    @classmethod
    def get_object(cls, entity):
        return bpy.data.objects.get(IfcStore.id_map.get(entity.id(), ""))

    @staticmethod
    def get_entity(obj):
        return IfcStore.file.by_id(obj["ifc_id"]) if "ifc_id" in obj else None

    @staticmethod
    def is_moved(obj):
        return math.dist(obj.matrix_world.translation, obj["synced_location"]) > 1e-6

    @classmethod
    def is_edited(cls, obj):
        return obj.name in cls.edited
