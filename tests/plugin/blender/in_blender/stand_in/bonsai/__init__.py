"""A stand-in for Bonsai, written for these tests. It has only the behaviour that the add-on relies on.

The functions of this module are the tests' own, and are not part of Bonsai: they do what its user would.
"""

import math
from contextlib import contextmanager
from types import SimpleNamespace

import bpy
import ifcopenshell
import ifcopenshell.api
import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np
from bpy import props

from bonsai import tool
from bonsai.bim.ifc import IfcStore


class BIMProperties(bpy.types.PropertyGroup):
    is_dirty: props.BoolProperty()
    last_transaction: props.IntProperty()


class BIMGeoreferenceProperties(bpy.types.PropertyGroup):
    has_blender_offset: props.BoolProperty()
    blender_offset_x: props.StringProperty(default="0")
    blender_offset_y: props.StringProperty(default="0")
    blender_offset_z: props.StringProperty(default="0")
    blender_x_axis_abscissa: props.StringProperty(default="1")
    blender_x_axis_ordinate: props.StringProperty(default="0")


class BIMGeometryProperties(bpy.types.PropertyGroup):
    mode: props.StringProperty(default="OBJECT")


GROUPS = BIMProperties, BIMGeoreferenceProperties, BIMGeometryProperties


@bpy.app.handlers.persistent
def _follow_undo(*_):
    IfcStore.go_to(bpy.context.scene.BIMProperties.last_transaction)


def enable():
    for group in GROUPS:
        bpy.utils.register_class(group)
        setattr(bpy.types.Scene, group.__name__, props.PointerProperty(type=group))
    bpy.app.handlers.undo_post.append(_follow_undo)
    bpy.app.handlers.redo_post.append(_follow_undo)


def disable():
    for group in GROUPS:
        delattr(bpy.types.Scene, group.__name__)
        bpy.utils.unregister_class(group)
    bpy.app.handlers.undo_post.remove(_follow_undo)
    bpy.app.handlers.redo_post.remove(_follow_undo)


def close_project():
    IfcStore.file, IfcStore.path, IfcStore.step = None, "", 0
    IfcStore.id_map, tool.Ifc.edited = {}, set()
    bpy.data.batch_remove([*bpy.data.objects, *bpy.data.meshes, *bpy.data.curves, *bpy.data.collections])
    for group in GROUPS:
        bpy.context.scene.property_unset(group.__name__)


def open_project(path, offset=None, x_axis=(1.0, 0.0)):
    """One mesh object for each element. `offset` is the false origin, in the project's unit."""
    close_project()
    file = IfcStore.file = ifcopenshell.open(str(path))
    IfcStore.path = str(path)
    if offset:
        origin = bpy.context.scene.BIMGeoreferenceProperties
        origin.has_blender_offset = True
        origin.blender_offset_x, origin.blender_offset_y, origin.blender_offset_z = map(str, offset)
        origin.blender_x_axis_abscissa, origin.blender_x_axis_ordinate = map(str, x_axis)
    shift = np.array(offset or (0, 0, 0)) * ifcopenshell.util.unit.calculate_unit_scale(file)
    angle = math.atan2(x_axis[1], x_axis[0])
    axes = np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
    settings = ifcopenshell.geom.settings()
    for element in file.by_type("IfcElement"):
        if element.Representation and not element.is_a("IfcOpeningElement"):
            shape = ifcopenshell.geom.create_shape(settings, element)
            matrix = np.array(shape.transformation.matrix).reshape(4, 4).T
            world = np.reshape(shape.geometry.verts, (-1, 3)) @ matrix[:3, :3].T + matrix[:3, 3]
            _add_object(element, ((world - shift) @ axes).tolist(), np.reshape(shape.geometry.faces, (-1, 3)).tolist())
    bpy.context.view_layer.update()
    return file


def save_as(path):
    """The objects stay, but the model is loaded anew, with no history."""
    IfcStore.file.write(str(path))
    IfcStore.file, IfcStore.path, IfcStore.step = ifcopenshell.open(str(path)), str(path), 0
    bpy.context.scene.BIMProperties.last_transaction = 0
    return IfcStore.file


@contextmanager
def item_mode(obj):
    """The object is hidden and unmoved. The caller changes the model last, and that is in no transaction."""
    bpy.context.scene.BIMGeometryProperties.mode = "ITEM"
    obj.hide_set(True)
    bpy.context.view_layer.update()
    yield
    bpy.context.scene.BIMGeometryProperties.mode = "OBJECT"
    obj.hide_set(False)
    obj.data.update()
    bpy.context.view_layer.update()


def rename(obj, name):
    """In no transaction."""
    element = tool.Ifc.get_entity(obj)
    element.Name, obj.name = name, f"{element.is_a()}/{name}"
    IfcStore.id_map[element.id()] = obj.name


def duplicate(obj):
    """The copy has the object's colour and the element's property sets."""
    copy = obj.copy()
    bpy.context.scene.collection.objects.link(copy)

    def in_the_model(context):
        element = ifcopenshell.api.run("root.copy_class", IfcStore.file, product=tool.Ifc.get_entity(obj))
        copy["ifc_id"], IfcStore.id_map[element.id()] = element.id(), copy.name

    IfcStore.execute_ifc_operator(SimpleNamespace(_execute=in_the_model), bpy.context)
    bpy.context.view_layer.update()
    return copy


def _add_object(element, vertices, faces):
    mesh = bpy.data.meshes.new(element.GlobalId)
    mesh.from_pydata(vertices, [], faces)
    obj = bpy.data.objects.new(f"{element.is_a()}/{element.Name}", mesh)
    obj["ifc_id"], obj["synced_location"] = element.id(), (0.0, 0.0, 0.0)
    IfcStore.id_map[element.id()] = obj.name
    bpy.context.scene.collection.objects.link(obj)
